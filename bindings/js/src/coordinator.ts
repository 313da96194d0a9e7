// One run over several workers: carries their messages, and does what the library's rules decide.
import type { Placement, RunOptions } from "../generated/solver";
import type { Decision, Rules, WorkerState } from "../generated/spherebox";
import type { Channel } from "./channel";
import type { CompiledModule, Order, Report, Standing } from "./messages";
import { isBetter, scoreOf, toPacking, toPlacement } from "./placement";
import { asTask, spheresOf, type Task } from "./task";
import type {
  Best,
  Certificate,
  Progress,
  RunListener,
  RunRequest,
  RunResult,
  Started,
} from "./types";

const FRAME_MILLISECONDS = 100;
/** After Stop, workers get this long to finish their best; then the run ends without them. */
const STOP_MILLISECONDS = 160;
const LARGE_STOP_MILLISECONDS = 800;
const LARGE_SPHERE_COUNT = 10_000;

interface Member {
  channel: Channel;
  hasEnded: boolean;
  work: number;
  best?: Placement;
  part?: Float64Array;
  certificate?: Certificate;
}

export class Coordinator {
  private readonly members: Member[];
  private readonly task: Task;
  private readonly began = performance.now();
  private readonly notes = new Set<string>();
  private started?: Started;
  private announced?: Best;
  private failure?: string;
  private over = false;
  private stopTimer?: ReturnType<typeof setTimeout>;
  private overdue = false;

  constructor(
    private readonly request: RunRequest,
    private readonly settings: RunOptions,
    private readonly rules: Rules,
    channels: Channel[],
    private readonly listener: RunListener,
  ) {
    this.task = asTask(request.instance);
    this.members = channels.map((channel) => ({ channel, hasEnded: false, work: 0 }));
  }

  begin(module: CompiledModule): void {
    const { from } = this.request;
    const order = {
      type: "start" as const,
      task: { ...this.task, settings: { ...this.settings, workers: this.members.length } },
      from: from ? toPlacement(from) : undefined,
      startedAt: Date.now(),
    };
    this.members.forEach((member, worker) => {
      member.channel.begin(module, { ...order, worker }, (report) => this.hear(member, report));
    });
    if (this.listener.frame) this.askForFrames();
  }

  stop(): void {
    if (this.over || this.stopTimer !== undefined) return;
    this.rules.stop();
    this.tell({ type: "stop" });
    const large = spheresOf(this.task).length > LARGE_SPHERE_COUNT;
    this.stopTimer = setTimeout(
      () => {
        this.overdue = true;
        this.obey("wait");
      },
      large ? LARGE_STOP_MILLISECONDS : STOP_MILLISECONDS,
    );
  }

  cancel(): void {
    if (this.over) return;
    this.over = true;
    clearTimeout(this.stopTimer);
    for (const { channel } of this.active()) {
      channel.send({ type: "cancel" });
      channel.end();
    }
  }

  private hear(member: Member, report: Report): void {
    if (report.type === "frame") {
      this.listener.frame?.(report.frame);
    } else if (report.type === "started" && !this.started) {
      const { seed = 0, workers } = this.settings;
      const record = { ...report.record, workers, stopped: "interrupted" };
      this.started = { seed, bound: report.bound, record };
      this.listener.started?.(this.started);
    } else if (report.type === "failed") {
      this.failure ??= report.message;
      this.retire(member);
      this.stop();
      this.obey(this.consult(member, "failed"));
    } else if (report.type === "stopped") {
      member.certificate = report.certificate;
      this.retire(member);
      this.record(member, { stopped: report.reason }, report);
    } else if (report.type !== "started" && report.type !== "returned") {
      if (report.type === "gathering") member.part = report.part;
      // A wait that crossed with Stop is off: the worker is about to hear of it.
      member.channel.waiting = report.type !== "working" && this.stopTimer === undefined;
      this.record(member, report.type, report);
    }
  }

  private score(best: Parameters<typeof scoreOf>[0]) {
    return scoreOf(best, this.task.container.shape);
  }

  private consult(member: Member, state: WorkerState, best?: Placement): Decision {
    const { count, height } = best ? this.score(best) : {};
    return this.rules.hear(this.members.indexOf(member), state, count, height);
  }

  /** Any call to the listener may cancel the run, hence the checks between them. */
  private record(member: Member, state: WorkerState, { work, best, events }: Standing): void {
    const decision = this.consult(member, state, best);
    member.work = work;
    if (best) member.best = best;
    if (best && isBetter(this.score(best), this.announced && this.score(this.announced.packing))) {
      this.announced = this.describe(best);
      this.listener.best?.(this.announced);
    }
    for (const event of events) {
      if (this.over || event.event !== "note" || this.notes.has(event.text)) continue;
      this.notes.add(event.text);
      this.listener.note?.({ kind: event.kind, text: event.text });
    }
    if (!this.over && events.length) this.listener.events?.(events, this.members.indexOf(member));
    if (!this.over) this.listener.progress?.(this.progress());
    this.obey(decision);
  }

  private obey(decision: Decision): void {
    if (this.over) return;
    if (decision === "conclude" || (this.overdue && this.leader())) this.conclude();
    else if (decision === "stop") this.stop();
    else if (decision === "trade") this.tell({ type: "trade", offer: this.leader()?.best });
    else if (decision === "disband") this.tell({ type: "gather" });
    else if (decision === "gather") {
      this.tell({
        type: "gather",
        parts: this.members.flatMap(({ part }) => (part ? [part] : [])),
      });
    }
  }

  private conclude(): void {
    this.over = true;
    clearTimeout(this.stopTimer);
    // Whoever is still at work may be hung, and is replaced at the next run.
    for (const { channel } of this.active()) channel.terminate();
    const result = this.result();
    if (result && this.failure === undefined) this.listener.done?.(result);
    else this.listener.error?.(this.failure ?? "The solver found no packing.", result);
  }

  private result(): RunResult | undefined {
    const leader = this.leader();
    if (!leader?.best || !this.started) return undefined;
    const isAnnounced = this.announced?.centres === leader.best.centres;
    const [progress, stopped] = [this.progress(), this.rules.reason()];
    return {
      ...this.started,
      ...progress,
      record: { ...this.started.record, ...progress, stopped },
      best: isAnnounced && this.announced ? this.announced : this.describe(leader.best),
      certificate: leader.certificate,
      stopped,
    };
  }

  /** Paced by the page's drawing, so that a hidden tab or a slow screen asks for fewer frames. */
  private askForFrames(): void {
    const ask = () => {
      if (this.over) return;
      const working = this.active().filter(({ channel }) => !channel.waiting);
      const leader = this.leader();
      (working.find((member) => member === leader) ?? working[0])?.channel.send({ type: "frame" });
      setTimeout(() => this.askForFrames(), this.settings.paced ? 0 : FRAME_MILLISECONDS);
    };
    requestAnimationFrame(ask);
  }

  private leader(): Member | undefined {
    const index = this.rules.leader();
    return index === undefined ? undefined : this.members[index];
  }

  private active(): Member[] {
    return this.members.filter(({ hasEnded }) => !hasEnded);
  }

  private tell(order: Order): void {
    for (const { channel } of this.active()) {
      channel.waiting = false;
      channel.send(order);
    }
  }

  private retire(member: Member): void {
    member.hasEnded = true;
    member.channel.end();
  }

  private describe(placement: Placement): Best {
    const packing = toPacking(this.task, placement);
    const { centres, density } = placement;
    return { packing, centres, density, seconds: this.progress().seconds };
  }

  private progress(): Progress {
    const work = this.members.reduce((total, member) => total + member.work, 0);
    return { seconds: (performance.now() - this.began) / 1000, work };
  }
}
