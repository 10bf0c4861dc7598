import './generated/listener-overloads';
import './computed-style';
import './custom-elements';
import './inspect';
import './style-sheets';

export { createWindow } from './create-window';
