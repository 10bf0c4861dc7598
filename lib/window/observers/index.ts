export { IntersectionObserver, IntersectionObserverEntry } from './intersection';
export { ResizeObserver, ResizeObserverEntry, ResizeObserverSize } from './resize';
