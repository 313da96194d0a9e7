import { computed } from "@preact/signals";
import { question } from "../../state/document";
import { task } from "../../state/reading";
import { findRecord } from "../examples/records";

/** The published record for the spheres and container in the form, if there is one. */
export const record = computed(() =>
  task.value && question.value === "lowest" ? findRecord(task.value) : undefined,
);
