export { XMLSerializer } from './xml-serializer';
