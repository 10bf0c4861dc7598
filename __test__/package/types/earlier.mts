// Programs that compiled before windows took options and SVG elements had their own interfaces.

import { createWindow, parseHTML, type SVGElement, type Window } from 'fleetdom';

const document = parseHTML('<svg>');
export const windows: Window[] = [document].map(createWindow);
export const later: Promise<Window> = Promise.resolve(document).then(createWindow);
const { DragEvent, StorageEvent } = createWindow(document);

const drop = new DragEvent('drop', { dataTransfer: { row: 1 } });
export const row: number = (drop.dataTransfer as { row: number }).row;
const change = new StorageEvent('storage', { storageArea: new Map<string, string>() });
export const area = change.storageArea as Map<string, string>;

export const shapes: SVGElement[] = [...document.querySelectorAll('path')];
shapes.push(document.createElementNS('http://www.w3.org/2000/svg', 'svg'));
for (const shape of shapes) shape.ownerSVGElement?.append(shape);

document.addEventListener('paste', (event) => event.preventDefault());
windows[0].onpopstate = (event) => event.type;
