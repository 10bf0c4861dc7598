// The kinds of reflection, under the names that scripts/generate-elements.mjs gives them.

export * from './autofill';
export * from './elements';
export * from './keywords';
export * from './numbers';
export * from './strings';
