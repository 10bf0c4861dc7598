// These add members to the interfaces of forms and their controls.
import './activation';
import './form';
import './meter-and-progress';
import './indexed-elements';
import './input';
import './labels';
import './select';
import './text-controls';
import './text-selection';

export { HTMLFormControlsCollection, RadioNodeList } from './form-controls-collection';
export { Option } from './option-constructor';
export { HTMLOptionsCollection } from './options-collection';
export type { SelectionDirection, SelectionMode } from './text-selection';
export { ValidityState } from './validity';
