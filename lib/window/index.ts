import './inspect';

export { createWindow } from './create-window';
