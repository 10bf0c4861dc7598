import 'fleetdom/global';

const document: Document = new DOMParser().parseFromString('<a href=/>Home</a>', 'text/html');
export const href: string | undefined = document.querySelector('a')?.href;
export const isElement: boolean = document.body.nodeType === Node.ELEMENT_NODE;
