import { run } from './imported.mjs';

void run().then(console.log);
