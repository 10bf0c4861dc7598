export { childTextContent } from '../dom/algorithms/child-text';
