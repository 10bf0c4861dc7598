const expected = require('./expected.json');

test('every entry point works', async () => {
  expect(JSON.parse(await require('./required.cjs').run())).toEqual(expected);
});

test('the library loads again after the modules are reset', async () => {
  jest.resetModules();
  delete globalThis.DOMParser;
  expect(JSON.parse(await require('./required.cjs').run())).toEqual(expected);
});
