import { ElButton, ElMessage, ElMessageBox } from 'element-plus'
import { h } from 'vue'
import { toProblem } from '../../src-main/contract/problem'
import { call } from '../bridge'

const placement = 'bottom'
const READING_MILLISECONDS = 15_000

/** A slip of the user's passes by itself; any other failure stays until it is closed. */
export function showProblem(error: unknown): void {
  const { kind, message } = toProblem(error)
  const duration = kind === 'input' ? READING_MILLISECONDS : 0
  if (kind !== 'cancelled') ElMessage.error({ message, placement, duration, showClose: true, grouping: true })
}

export function showNotice(message: string): void {
  ElMessage.info({ message, placement, plain: true })
}

/** A passing message with one thing to do about it. */
export function showOffer(text: string, action: string, act: () => unknown): { close(): void } {
  const onClick = (): unknown => {
    notice.close()
    return act()
  }
  const button = h(ElButton, { link: true, type: 'primary', onClick }, () => action)
  const notice = ElMessage.info({
    message: h('div', { class: 'row el-message__content' }, [h('span', text), button]),
    placement,
    duration: READING_MILLISECONDS,
    showClose: true,
    plain: true,
  })
  return notice
}

export function showDeleted(what: string, { undoId }: { undoId: string }): void {
  showOffer(`Deleted ${what}.`, 'Undo', () => call('app.undoDelete', { undoId }))
}

/** Null if the user cancels. */
export async function askName(title: string, action: string, current: string): Promise<string | null> {
  return ElMessageBox.prompt('Name', title, {
    inputValue: current,
    confirmButtonText: action,
    inputValidator: (text) => (text?.trim() && text.length <= 500 ? true : 'Give a name of 1 to 500 characters.'),
  }).then(
    ({ value }) => value.trim(),
    () => null,
  )
}
