export { constructEntryList, FormData } from './form-data';
