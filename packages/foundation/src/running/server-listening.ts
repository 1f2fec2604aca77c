/** Dispatched once the application takes requests. */
export class ServerListening {
  readonly url: string;

  constructor(url: string) {
    this.url = url;
  }
}
