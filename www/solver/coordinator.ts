// One run over several workers: gathers their bests, lets them trade, and decides when it is over.
import type { Placement, SearchSettings } from "../generated/solver";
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
  StopReason,
} from "./types";

const FRAME_MILLISECONDS = 100;
/** After Stop, workers get this long to finish their best; then the run ends without them. */
const STOP_MILLISECONDS = 160;
const LARGE_STOP_MILLISECONDS = 800;
const LARGE_SPHERE_COUNT = 10_000;

interface Member {
  channel: Channel;
  state: "working" | "trading" | "ended";
  work: number;
  best?: Placement;
  reason?: StopReason;
  certificate?: Certificate;
}

function isGoal(reason?: StopReason): boolean {
  return reason === "optimal" || reason === "target";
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
    private readonly settings: SearchSettings,
    channels: Channel[],
    private readonly listener: RunListener,
  ) {
    this.task = asTask(request.instance);
    this.members = channels.map((channel) => ({ channel, state: "working", work: 0 }));
  }

  begin(module: CompiledModule): void {
    const { from } = this.request;
    const order = {
      type: "start" as const,
      task: this.task,
      settings: this.settings,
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
    for (const member of this.active()) this.resume(member, { type: "stop" });
    const large = spheresOf(this.task).length > LARGE_SPHERE_COUNT;
    this.stopTimer = setTimeout(
      () => {
        this.overdue = true;
        this.decide();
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
      const { method, seed, workers } = this.settings;
      this.started = { method, seed, workers, bound: report.bound };
      this.listener.started?.(this.started);
    } else if (report.type === "failed") {
      this.failure ??= report.message;
      this.retire(member);
      this.stop();
    } else if (report.type === "stopped") {
      member.reason = report.reason;
      member.certificate = report.certificate;
      this.retire(member);
      this.record(member, report);
      // With a budget of work the others go on to their next trade, so that the run repeats.
      if (isGoal(report.reason) && this.settings.work === undefined) this.stop();
    } else if (report.type === "working" || report.type === "trading") {
      // A trade that crossed with Stop is off: the worker is about to hear of it.
      member.state = this.stopTimer === undefined ? report.type : "working";
      member.channel.waiting = member.state === "trading";
      this.record(member, report);
    }
    this.decide();
  }

  /** Any call to the listener may cancel the run, hence the checks between them. */
  private record(member: Member, { work, best, events }: Standing): void {
    member.work = work;
    if (best) member.best = best;
    if (best && isBetter(scoreOf(best), this.announced && scoreOf(this.announced.packing))) {
      this.announced = this.describe(best);
      this.listener.best?.(this.announced);
    }
    for (const event of events) {
      if (this.over || event.event !== "note" || this.notes.has(event.text)) continue;
      this.notes.add(event.text);
      this.listener.note?.(event.text);
    }
    if (!this.over && events.length) this.listener.events?.(events, this.members.indexOf(member));
    if (!this.over) this.listener.progress?.(this.progress());
  }

  private decide(): void {
    if (this.over) return;
    const active = this.active();
    if (active.length === 0 || (this.overdue && this.leader())) {
      this.conclude();
    } else if (active.every(({ state }) => state === "trading")) {
      const reached = this.members.some(({ reason }) => isGoal(reason));
      const offer = this.leader()?.best;
      for (const member of active) {
        this.resume(member, reached ? { type: "stop" } : { type: "trade", offer });
      }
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
    const reasons = this.members.map(({ reason }) => reason);
    const goal = (["optimal", "target"] as const).find((reason) => reasons.includes(reason));
    const cutShort = this.stopTimer !== undefined;
    const isAnnounced = this.announced?.centres === leader.best.centres;
    return {
      ...this.started,
      ...this.progress(),
      best: isAnnounced && this.announced ? this.announced : this.describe(leader.best),
      certificate: leader.certificate,
      stopped: goal ?? (cutShort ? undefined : leader.reason) ?? "interrupted",
    };
  }

  /** Paced by the page's drawing, so that a hidden tab or a slow screen asks for fewer frames. */
  private askForFrames(): void {
    const ask = () => {
      if (this.over) return;
      const working = this.members.filter(({ state }) => state === "working");
      (this.leader(working) ?? working[0])?.channel.send({ type: "frame" });
      setTimeout(() => this.askForFrames(), FRAME_MILLISECONDS);
    };
    requestAnimationFrame(ask);
  }

  /** The holder of the best packing; the first of them, so that a run repeats. */
  private leader(among = this.members): Member | undefined {
    const score = (member?: Member) => member?.best && scoreOf(member.best);
    return among.reduce<Member | undefined>(
      (leader, member) =>
        member.best && isBetter(scoreOf(member.best), score(leader)) ? member : leader,
      undefined,
    );
  }

  private active(): Member[] {
    return this.members.filter(({ state }) => state !== "ended");
  }

  private resume(member: Member, order: Order): void {
    member.state = "working";
    member.channel.waiting = false;
    member.channel.send(order);
  }

  private retire(member: Member): void {
    member.state = "ended";
    member.channel.end();
  }

  private describe(placement: Placement): Best {
    const packing = toPacking(this.task, placement);
    return { packing, centres: placement.centres, seconds: this.progress().seconds };
  }

  private progress(): Progress {
    const work = this.members.reduce((total, member) => total + member.work, 0);
    return { seconds: (performance.now() - this.began) / 1000, work };
  }
}
