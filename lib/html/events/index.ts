export {
  AnimationEvent,
  ClipboardEvent,
  CloseEvent,
  CommandEvent,
  FormDataEvent,
  PageTransitionEvent,
  PopStateEvent,
  PromiseRejectionEvent,
  TransitionEvent,
} from './page-events';
export { Touch, TouchEvent, TouchList } from './touch';
