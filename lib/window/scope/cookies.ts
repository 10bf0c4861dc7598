// The cookies of one window, whose host never changes. No request is made, so none is sent.
// https://httpwg.org/http-extensions/draft-ietf-httpbis-rfc6265bis.html

interface Cookie {
  name: string;
  value: string;
  path: string;
  expiry: number;
}

/** Chromium's limits: the bytes of a name with its value, and the cookies of a host. */
const [MAX_SIZE, MAX_COOKIES] = [4096, 180];
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === ' ' || text[start] === '\t') start++;
  while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return text.slice(start, end);
}

/** What stands before and after the first `=`, if there is one. */
function splitPair(text: string): [string, string | undefined] {
  const at = text.indexOf('=');
  return at < 0 ? [trim(text), undefined] : [trim(text.slice(0, at)), trim(text.slice(at + 1))];
}

// https://httpwg.org/http-extensions/draft-ietf-httpbis-rfc6265bis.html#name-dates
function parseDate(text: string): number | undefined {
  const tokens = text.toLowerCase().split(/[\t -/;-@[-`{-~]+/);
  function take(pattern: RegExp): string[] | null {
    const at = tokens.findIndex((token) => pattern.test(token));
    return at < 0 ? null : pattern.exec(tokens.splice(at, 1)[0]);
  }
  const time = take(/^(\d\d?):(\d\d?):(\d\d?)(?!\d)/)
    ?.slice(1)
    .map(Number);
  const day = Number(take(/^\d\d?(?!\d)/)?.[0] ?? NaN);
  const month = MONTHS.indexOf(take(new RegExp(`^(?:${MONTHS.join('|')})`))?.[0] ?? '');
  let year = Number(take(/^\d{2,4}(?!\d)/)?.[0] ?? NaN);
  if (year < 100) year += year < 70 ? 2000 : 1900;
  if (!time || month < 0 || !(year > 1600) || time[1] > 59 || time[2] > 59) return undefined;
  const date = new Date(Date.UTC(year, month, day, ...time));
  return date.getUTCDate() === day ? +date : undefined;
}

function isPathInside(path: string, scope: string): boolean {
  return path === scope || path.startsWith(scope.endsWith('/') ? scope : `${scope}/`);
}

/** With no list of public suffixes, only a top-level domain is refused as too wide. */
function isHostInside(host: string, domain: string): boolean {
  const isAddress = /^\[|\.\d+$/.test(host);
  return host === domain || (!isAddress && domain.includes('.') && host.endsWith(`.${domain}`));
}

// https://w3c.github.io/webappsec-secure-contexts/#is-origin-trustworthy
export function isTrustworthy({ protocol, hostname }: URL): boolean {
  return (
    /^(https|wss|file):$/.test(protocol) ||
    /^(127\.\d+\.\d+\.\d+|\[::1\])$|(^|\.)localhost$/.test(hostname)
  );
}

export class CookieJar {
  /** In the order in which they were made. */
  private readonly cookies = new Map<string, Cookie>();

  read({ pathname }: URL): string {
    return [...this.cookies.values()]
      .filter(({ path, expiry }) => expiry > Date.now() && isPathInside(pathname, path))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => (name === '' ? value : `${name}=${value}`))
      .join('; ');
  }

  // https://httpwg.org/http-extensions/draft-ietf-httpbis-rfc6265bis.html#name-storage-model
  write(url: URL, text: string): void {
    if (!/^https?:$/.test(url.protocol) || /[\0-\x08\n-\x1f\x7f]/.test(text)) return;
    const [[first, second], ...pairs] = text.split(';').map(splitPair);
    const [name, value] = second === undefined ? ['', first] : [first, second];
    if (name + value === '' || Buffer.byteLength(name + value) > MAX_SIZE) return;
    const attributes = new Map(pairs.map(([key, given = '']) => [key.toLowerCase(), given]));
    const domain = attributes.get('domain')?.replace(/^\./, '').toLowerCase() ?? '';
    const givenPath = attributes.get('path') ?? '';
    const folder = url.pathname.slice(0, url.pathname.lastIndexOf('/')) || '/';
    const path = givenPath.startsWith('/') ? givenPath : folder;

    const isSecure = attributes.has('secure');
    const needsSecure =
      /^__(secure|host)-/i.test(name) || attributes.get('samesite')?.toLowerCase() === 'none';
    if (attributes.has('httponly') || (isSecure ? !isTrustworthy(url) : needsSecure)) return;
    if (domain !== '' && !isHostInside(url.hostname, domain)) return;
    if (/^__host-/i.test(name) && (domain !== '' || givenPath !== '/')) return;

    const maxAge = attributes.get('max-age') ?? '';
    const expiry = /^-?\d+$/.test(maxAge)
      ? Date.now() + 1000 * Number(maxAge)
      : (parseDate(attributes.get('expires') ?? '') ?? Infinity);
    // For a host such as `localhost`, naming the domain makes no second cookie.
    const key = [name, domain.includes('.') ? domain : '', path].join(';');
    if (expiry > Date.now()) this.cookies.set(key, { name, value, path, expiry });
    else this.cookies.delete(key);
    if (this.cookies.size > MAX_COOKIES) this.cookies.delete(this.cookies.keys().next().value!);
  }
}
