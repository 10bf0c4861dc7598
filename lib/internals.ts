// What the other entry points need of the main one beyond its public exports. They import the
// library only through this file and index.ts, so that there is one copy of every class and symbol.

export { expose, standardInterfaces } from './window/interfaces';
