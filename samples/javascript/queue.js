// A queue of timed jobs, written without semicolons.

class Queue {
  #jobs = []
  static of = (...jobs) => jobs.reduce((queue, job) => queue.add(job), new Queue)

  get size() { return this.#jobs.length }

  add(text) {
    const [, name, ms = 0] = /^(\w+)(?: (\d+))?$/.exec(text) ?? []
    if (name) this.#jobs.push({ name, minutes: ms / 1000 / 60 })
    return this
  }

  *[Symbol.iterator]() {
    while (this.size > 0) yield this.#jobs.shift()
  }
}

for (const { name, minutes } of Queue.of('tea 180000', 'rest'))
  console.log(`${name}: ${minutes ? `${minutes} min` : 'now'}`)
