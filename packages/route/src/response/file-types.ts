const TEXT = {
  html: 'html',
  htm: 'html',
  css: 'css',
  js: 'javascript',
  mjs: 'javascript',
  txt: 'plain',
  csv: 'csv',
  md: 'markdown',
};
const OTHERS = {
  application: { json: 'json', map: 'json', xml: 'xml', pdf: 'pdf', zip: 'zip', gz: 'gzip', wasm: 'wasm' },
  image: {
    png: 'png',
    jpg: 'jpeg',
    jpeg: 'jpeg',
    gif: 'gif',
    webp: 'webp',
    avif: 'avif',
    svg: 'svg+xml',
    ico: 'x-icon',
  },
  font: { woff: 'woff', woff2: 'woff2', ttf: 'ttf', otf: 'otf' },
  audio: { mp3: 'mpeg', ogg: 'ogg', wav: 'wav' },
  video: { mp4: 'mp4', webm: 'webm' },
};

/** The content type for the extensions that browsers act on. Any other file is plain bytes. */
export function mediaTypeOf(extension: string): string {
  const key = extension.slice(1).toLowerCase();
  for (const [type, subtypes] of Object.entries<Record<string, string>>({ text: TEXT, ...OTHERS })) {
    if (Object.hasOwn(subtypes, key)) return `${type}/${subtypes[key]}${type === 'text' ? '; charset=utf-8' : ''}`;
  }
  return 'application/octet-stream';
}
