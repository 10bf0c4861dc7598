export { IntersectionObserver, IntersectionObserverEntry } from './intersection';
export { ResizeObserver } from './resize';
