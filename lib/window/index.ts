import './inspect';

export { Location } from './location';
export { createWindow, Window } from './window';
