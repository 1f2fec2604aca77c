import type { Container } from '@keelson/container';
import { CommandBus, type Pipe, Pipeline, PipelineHub } from '@keelson/pipeline';
import { QueueManager } from '@keelson/queue';
import { Router } from '@keelson/route';

/** The hub's share of a service's pipeline. `route:list` shows it by this name. */
class HubPipes extends Pipeline {}

interface Service {
  pipeline(): unknown;
}

/** An application's hub. What it is given for `http`, `job` and `bus` runs first for every request, job and command. */
export class ApplicationHub extends PipelineHub {
  /** The same pipes without the container, so that a class among them is built in the scope of its request or job. */
  readonly #given = new PipelineHub();
  readonly #services = new Map<string, { resolve(): Service; update(): void }>();

  constructor(container: Container) {
    super(container);
    // Adding nothing still makes the router compile its chains anew.
    this.#serve('http', container, Router, (router, added) => router.prependMiddleware(added));
    this.#serve('job', container, QueueManager, (queue, added) => queue.prependMiddleware(...added));
    this.#serve('bus', container, CommandBus, (bus, added) => bus.prependPipes(added));
  }

  override define<T>(name: string, pipes: readonly Pipe<T>[] | ((pipeline: Pipeline<T>) => unknown)): this {
    super.define(name, pipes);
    this.#given.define(name, pipes);
    this.#services.get(name)?.update();
    return this;
  }

  override defaults<T>(pipes: readonly Pipe<T>[]): this {
    super.defaults(pipes);
    this.#given.defaults(pipes);
    for (const service of this.#services.values()) service.update();
    return this;
  }

  override pipeline<T = unknown>(name?: string): Pipeline<T> {
    const service = name === undefined || this.#given.has(name) ? undefined : this.#services.get(name);
    // The service's own pipeline has the defaults already.
    return service === undefined ? super.pipeline(name) : (service.resolve().pipeline() as Pipeline<T>);
  }

  /** A service gets no pipe until the hub is given one, so an application that has no use for the hub pays nothing. */
  #serve<S extends Service>(
    name: string,
    container: Container,
    key: abstract new (...args: never[]) => S,
    prepend: (service: S, added: never[]) => unknown,
  ): void {
    const resolve = (): S => container.make<S>(key);
    let pipes: HubPipes | undefined;
    const update = (): void => {
      const isFirst = pipes === undefined;
      pipes ??= new HubPipes();
      pipes.clear().pipe(this.#given.pipeline(this.#given.has(name) ? name : undefined));
      prepend(resolve(), isFirst ? [pipes as never] : []);
    };
    super.define(name, () => resolve().pipeline());
    this.#services.set(name, { resolve, update });
  }
}
