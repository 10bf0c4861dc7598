// Several lazy parts use it, and a module cannot be in two.
import '../css/viewport';
import './generated/listener-overloads';
import './computed-style';
import './custom-elements';
import './document-view';
import './inspect';
import './members';
import './style-sheets';

export { createWindow, type WindowOptions } from './create-window';
export type * from './types';
