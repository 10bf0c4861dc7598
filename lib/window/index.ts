import './generated/listener-overloads';
import './inspect';

export { createWindow } from './create-window';
