export { trackDetails } from './details';
export { closeDialog, requestCloseDialog, showDialog } from './dialog';
export { invokeTarget } from './invokers';
export { hidePopover, showPopover, togglePopover } from './popover';
