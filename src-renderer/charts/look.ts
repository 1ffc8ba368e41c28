import { computed, ref } from 'vue'
import type { Look } from '../../src-main/presentation/common/chart'
import { locale } from '../locale'

const root = document.documentElement
const dark = ref(root.classList.contains('dark'))
new MutationObserver(() => (dark.value = root.classList.contains('dark'))).observe(root, { attributeFilter: ['class'] })

/** Charts follow the theme of the page. */
export const look = computed<Look>(() => ({ theme: dark.value ? 'dark' : 'light', locale }))
