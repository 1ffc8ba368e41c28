import type { Transport } from '../src-main/contract/calls'
import type { Outcome } from '../src-main/contract/problem'

const UNREACHABLE: Outcome<never> = {
  ok: false,
  problem: { kind: 'failure', message: 'Shelfwise has stopped. Start it again, and open the address that it prints.' },
}

/** Talks to the browser host that served this page, with the token in the page's address. */
export function httpTransport(): Transport {
  const token = new URLSearchParams(location.search).get('token') ?? ''
  return {
    async call(name, input) {
      const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
      return fetch(`/call/${name}`, { method: 'POST', headers, body: JSON.stringify(input) })
        .then((response) => (response.ok ? response.json() : UNREACHABLE))
        .catch(() => UNREACHABLE)
    },
    listen(listener) {
      const source = new EventSource(`/events?${new URLSearchParams({ token })}`)
      source.onmessage = ({ data }) => listener(JSON.parse(data))
      // Events are not kept while the stream is down, so each time that it opens the window catches up.
      source.onopen = () => listener({ type: 'connected' })
      source.onerror = () => listener({ type: 'disconnected' })
    },
  }
}
