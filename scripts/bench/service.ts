import { onEmbedded, onPostgres } from "./service/against-first-release.js";
import { fairness } from "./service/fairness.js";
import { months } from "./service/months.js";

export const SERVICE_PARTS = {
  service: onPostgres,
  "service-embedded": onEmbedded,
  "service-fairness": fairness,
  "service-months": months,
};
