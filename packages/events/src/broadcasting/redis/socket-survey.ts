import { KeelsonError } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';

const DEADLINE = 5_000;

type Counts = Iterable<[channel: string, sockets: number]>;

interface Survey {
  readonly answers: Counts[];
  onAnswer?: () => void;
}

/** Adds up every server's sockets per channel. Asking when needed spares Redis a write for each subscription. */
export class SocketSurveys {
  readonly #open = new Map<number, Survey>();
  #nextId = 0;

  /** `ask` publishes the question, and gives the number of servers that heard it. */
  async conduct(ask: (id: number) => Promise<number>): Promise<Map<string, number>> {
    const id = this.#nextId++;
    const survey: Survey = { answers: [] };
    this.#open.set(id, survey);
    try {
      const servers = await ask(id);
      const complete = new Promise<void>((resolve) => {
        survey.onAnswer = () => survey.answers.length >= servers && resolve();
        survey.onAnswer();
      });
      await withDeadline(complete, DEADLINE, () => {
        const message = `Only ${survey.answers.length} of ${servers} servers said which channels they hold.`;
        return new KeelsonError('E_BROADCAST_FAILED', message);
      });
      return sum(survey.answers);
    } finally {
      this.#open.delete(id);
    }
  }

  answer(id: number, counts: Counts): void {
    const survey = this.#open.get(id);
    survey?.answers.push(counts);
    survey?.onAnswer?.();
  }
}

function sum(answers: Counts[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const counts of answers) {
    for (const [channel, sockets] of counts) totals.set(channel, (totals.get(channel) ?? 0) + sockets);
  }
  return totals;
}
