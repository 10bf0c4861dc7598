export { setUpWindow } from './set-up';
export { nodeFormData } from './host-globals';

// A bundler keeps the name of a class that is exported.
export { IdleDeadline } from './frames';
export { History } from './history';
export { MimeTypeArray, Navigator, PluginArray } from './navigator';
export { BarProp, Screen } from './screen';
export { Storage } from './storage';
