// Only files of this folder can import the packages that are installed in it.

export { Window } from 'happy-dom';
