import { Container } from '@keelson/container';
import { createInjector, Scope } from 'typed-inject';
import { compareCalls } from '../support/compare.mjs';

/** Four classes, each built anew. `keyOf` gives the key that the library knows a class by. */
function graph(keyOf) {
  class Settings {
    retries = 3;
  }
  class Mailer {
    from = 'shop';
  }
  class Repository {
    static inject = [keyOf(Settings)];
    constructor(settings) {
      this.settings = settings;
    }
  }
  class Service {
    static inject = [keyOf(Repository), keyOf(Mailer)];
    constructor(repository, mailer) {
      this.repository = repository;
      this.mailer = mailer;
    }
  }
  return [Settings, Mailer, Repository, Service];
}

const classes = graph((Class) => Class);
const container = classes.reduce((all, Class) => all.bind(Class), new Container());
const injector = graph(({ name }) => name).reduce(
  (all, Class) => all.provideClass(Class.name, Class, Scope.Transient),
  createInjector(),
);

await compareCalls('Resolve a graph of four classes', {
  Keelson: () => container.make(classes[3]),
  'typed-inject': () => injector.resolve('Service'),
});
