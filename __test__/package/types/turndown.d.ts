// Turndown ships no types.
declare module 'turndown' {
  export default class TurndownService {
    turndown(input: string | HTMLElement | Document | DocumentFragment): string;
  }
}
