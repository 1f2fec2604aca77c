import { domainToASCII } from 'node:url';

const ASCII_ADDRESS =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.)+[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*$/;
const LONGEST_ADDRESS = 254;
/** Letters, marks and digits, with the joiners and middle dots that Persian, Catalan and Japanese names need. */
const LABEL = '^(?!-)(?:[\\p{L}\\p{M}\\p{Nd}·・-]|\\p{Join_Control})+(?<!-)$';
/** IDNA drops these, so two addresses that look the same would differ as text and reach one mailbox. */
const INVISIBLE = '(?!\\p{Join_Control})\\p{Default_Ignorable_Code_Point}';
/** Built on first use, since Unicode's classes are slow to load. */
let patterns: { readonly label: RegExp; readonly invisible: RegExp } | undefined;

/** Whether a text is an address. Its domain may be in any script, and the part before the `@` is ASCII. */
export function isEmail(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && (ASCII_ADDRESS.test(text) || hasInternationalDomain(text));
}

function hasInternationalDomain(text: string): boolean {
  const start = text.lastIndexOf('@') + 1;
  const domain = text.slice(start);
  patterns ??= { label: new RegExp(LABEL, 'u'), invisible: new RegExp(INVISIBLE, 'u') };
  const { label, invisible } = patterns;
  if (invisible.test(domain) || domain.normalize('NFKC') !== domain.normalize('NFC')) return false;
  if (!domain.split('.').every((each) => label.test(each))) return false;
  const asSent = text.slice(0, start) + domainToASCII(domain);
  return asSent.length <= LONGEST_ADDRESS && ASCII_ADDRESS.test(asSent);
}
