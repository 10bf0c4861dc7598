import { htmlEntities } from '../../native/xmldom';
import { freeze } from './conventions';

export type EntityMap = Readonly<Record<string, string>>;

export const XML_ENTITIES: EntityMap = freeze({ amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' });

export const HTML_ENTITIES: EntityMap = Object.freeze(htmlEntities());
