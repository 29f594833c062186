import { EventEmitter } from "node:events";
import type { Database } from "../db/database.js";
import { CHANNEL, ENDED, WORK } from "../db/routines.js";

type Unsubscribe = () => void;

/** The queue's notifications. Any of them can be lost, so listeners must also look now and then. */
export class News {
  private readonly emitter = new EventEmitter().setMaxListeners(0);

  private constructor(private readonly database: Database) {}

  static async open(database: Database): Promise<News> {
    const news = new News(database);
    await database.listen(CHANNEL, (topic) => news.emitter.emit(`:${topic}`));
    return news;
  }

  /** Whether all processes are heard. If not, listeners had better look often. */
  get isLive(): boolean {
    return this.database.isListening || !this.database.isShared;
  }

  onWork(listener: () => void): Unsubscribe {
    return this.subscribe(WORK, listener);
  }

  onProgress(id: string, listener: () => void): Unsubscribe {
    return this.subscribe(id, listener);
  }

  /** Of a job, or of a lease whose search nobody wants any more. */
  onEnded(id: string, listener: () => void): Unsubscribe {
    return this.subscribe(id + ENDED, listener);
  }

  /** Tells this process what it has told the database, if the database cannot. */
  echo(topic: string): void {
    if (!this.database.isListening) this.emitter.emit(`:${topic}`);
  }

  private subscribe(topic: string, listener: () => void): Unsubscribe {
    this.emitter.on(`:${topic}`, listener);
    return () => this.emitter.off(`:${topic}`, listener);
  }
}
