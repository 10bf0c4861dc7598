export { focusDialog } from './dialogs';
export { isFocusable } from './focusable';
export { focusElement, focusFirstOf, unfocus } from './focusing';
