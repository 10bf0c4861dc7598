import './element-css-inline-style';

export { CSS } from './css-namespace';
export { CSSStyleDeclaration } from './css-style-declaration';
