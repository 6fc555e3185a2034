/** @typedef {{action: string, mood: string, detail: (Node | string)[]}} Story */

/**
 * @param {number} count
 * @param {string} thing
 */
function counted(count, thing) { return `${grouped(count)} ${thing}${count === 1 ? "" : "s"}`; }

/**
 * Why the automaton cannot go on.
 * @param {Run} run
 * @param {number} now
 */
function obstacle(run, now) {
  const [entry, token] = [run.tops[now], run.data.tape[run.positions[now]]];
  const top = entry ? make("code", "", symbolElement(run, entry.symbol)) : "";
  const next = token === undefined ? "the end of the tape" : make("code", "", symbolElement(run, token));
  switch (run.deadEnd(now)) {
    case DeadEnd.wrongToken: return [top, " does not match ", next];
    case DeadEnd.noAlternative: return ["No alternative of ", top, " fits ", next];
    case DeadEnd.inputLeft: return ["The stack is empty before ", next];
    case DeadEnd.precedence: return ["Precedence forbids ", next, " here"];
    default: return ["This has been tried before"];
  }
}

/**
 * An alternative by its rule and number, as in N(5).
 * @param {Run} run
 * @param {number} production
 */
function choiceName(run, production) {
  const rule = symbolElement(run, run.data.productions[production][0]);
  return make("span", "symbol", rule, `(${run.alternativeNumber(production)})`);
}

/**
 * What a step does, in words.
 * @param {Run} run
 * @param {number} now
 * @returns {Story}
 */
function storyOf(run, now) {
  const memo = run.isRemembered(now) ? "memo" : "";
  const recalled = memo ? " as remembered from an earlier attempt" : "";
  const effort = `${counted(run.numbers[now], "step")} with ${counted(run.backtracks.length, "backtrack")}`;
  switch (run.action(now)) {
    case Action.expand: {
      const rule = make("code", "", choiceName(run, run.production(now)), " → ", rightSide(run, run.production(now)));
      const again = run.action(now - 1) === Action.backtrack ? " is the next choice" : "";
      return { action: "Expand", mood: memo, detail: [rule, recalled || again] };
    }
    case Action.match: {
      const token = make("code", "", symbolElement(run, run.data.tape[run.positions[now]]));
      return { action: "Match", mood: memo || "done", detail: [token, recalled || " is on the stack and on the tape"] };
    }
    case Action.backtrack: {
      const link = make("a", "", `step ${grouped(run.numbers[run.target(now)])}`);
      link.setAttribute("href", `#${run.numbers[run.target(now)]}`);
      const choice = make("code", "", choiceName(run, run.production(run.target(now))));
      const detail = [...obstacle(run, now), " — back to ", link, " to undo ", choice];
      return { action: "Backtrack", mood: "bad", detail };
    }
    case Action.accept:
      return { action: "Accept", mood: "done", detail: [`The tape is read and the stack is empty, after ${effort}`] };
    case Action.reject: {
      const furthest = counted(run.positions.reduce((most, position) => Math.max(most, position)), "token");
      const error = ` and no choice is left. The furthest attempt matched ${furthest}: ${run.data.error}`;
      return { action: "Reject", mood: "bad", detail: [...obstacle(run, now), error] };
    }
    default:
      return { action: "Stop", mood: "bad", detail: [`After ${effort}, ${run.data.error}`] };
  }
}
