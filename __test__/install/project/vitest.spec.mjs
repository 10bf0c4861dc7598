import expected from './expected.json';
import { run } from './imported.mjs';

test('every entry point works', async () => {
  expect(JSON.parse(await run())).toEqual(expected);
});
