export { CSS } from './css-namespace';
export { CSSStyleDeclaration } from './css-style-declaration';
