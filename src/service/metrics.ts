// Each process counts what it does, and adds that to totals in the database. So any server can
// speak for the whole service, workers without a port included.
import { AggregatorRegistry, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Database } from "./db/database.js";
import type { QueueFigures } from "./queue/queue.js";

export const METRICS_TYPE = Registry.PROMETHEUS_CONTENT_TYPE;

const PUBLISH_EVERY_MS = 500;
const SECONDS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3600];

interface Sample {
  metricName?: string;
  labels: object;
  value: number;
}

const seriesOf = (metric: string, { metricName = metric, labels }: Sample) =>
  metricName + JSON.stringify(labels);

export class Metrics {
  private readonly registry = new Registry();
  readonly waiting = this.histogram("wait_seconds", "From a job's submission to its first search");
  readonly searching = this.histogram("search_seconds", "A finished search's time, less pauses");
  readonly outcomes = this.counter("jobs_total", "Jobs that have ended", {
    outcome: ["done", "failed", "cancelled"],
  });
  readonly retries = this.counter("retries_total", "Attempts after a job's first");
  readonly hits = this.counter("result_hits_total", "Jobs that needed no search of their own", {
    source: ["stored", "shared"],
  });

  private published = new Map<string, number>();
  private publishing: Promise<unknown> = Promise.resolve();
  private publishedAt = Number.NEGATIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly database: Database) {}

  /** Call after counting. What an outage keeps from the database is sent after it. */
  publishSoon(): void {
    const delay = Math.max(0, this.publishedAt + PUBLISH_EVERY_MS - performance.now());
    this.timer ??= setTimeout(() => this.publish().catch(() => this.publishSoon()), delay).unref();
  }

  publish(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.publishedAt = performance.now();
    const done = this.publishing.then(() => this.addToTotals());
    this.publishing = done.catch(() => {});
    return done;
  }

  /** The whole service's figures, in Prometheus's format. */
  async report({ queued, running, oldest_queued_seconds }: QueueFigures): Promise<string> {
    await this.publish();
    const rows = await this.database.query<{ series: string; value: number }>(
      "select series, value from tabiya_metrics",
    );
    const totals = new Map(rows.map(({ series, value }) => [series, value]));
    const counted = (await this.registry.getMetricsAsJSON()).map((metric) => ({
      ...metric,
      values: metric.values.map((sample) => ({
        ...sample,
        value: totals.get(seriesOf(metric.name, sample)) ?? 0,
      })),
    }));
    const registry = AggregatorRegistry.aggregate([counted]);
    const gauge = (name: string, help: string, value: number) =>
      new Gauge({ name: `tabiya_${name}`, help, registers: [registry] }).set(value);
    gauge("queue_depth", "Jobs that are waiting", queued);
    gauge("queue_age_seconds", "How long the oldest has waited", oldest_queued_seconds ?? 0);
    gauge("jobs_running", "Jobs that workers hold", running);
    return registry.metrics();
  }

  private async addToTotals(): Promise<void> {
    const counts = new Map(
      (await this.registry.getMetricsAsJSON()).flatMap(({ name, values }) =>
        values.map((sample) => [seriesOf(name, sample), sample.value] as const),
      ),
    );
    const gains = [...counts]
      .map(([series, count]) => [series, count - (this.published.get(series) ?? 0)])
      .filter(([, gain]) => gain !== 0);
    if (gains.length === 0) return;
    // In one order, so that two processes cannot deadlock.
    await this.database.query(
      `insert into tabiya_metrics select key, value::float8 from jsonb_each_text($1::text::jsonb) order by key
      on conflict (series) do update set value = tabiya_metrics.value + excluded.value`,
      [JSON.stringify(Object.fromEntries(gains))],
    );
    this.published = counts;
  }

  private histogram(name: string, help: string): Histogram {
    const registers = [this.registry];
    return new Histogram({ name: `tabiya_${name}`, help, buckets: SECONDS, registers });
  }

  /** Every series exists from the start, as `report` and Prometheus's `rate` both need. */
  private counter(name: string, help: string, labels: Record<string, string[]> = {}): Counter {
    const [labelNames, registers] = [Object.keys(labels), [this.registry]];
    const counter = new Counter({ name: `tabiya_${name}`, help, labelNames, registers });
    for (const label of labelNames)
      for (const value of labels[label]) counter.inc({ [label]: value }, 0);
    return counter;
  }
}
