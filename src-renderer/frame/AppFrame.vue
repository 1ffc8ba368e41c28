<script setup lang="ts">
import { defineAsyncComponent, onMounted, ref, useTemplateRef, watch, watchEffect } from 'vue'
import { holdsWork } from '../../src-main/contract/project'
import { onDesktop, onEvent } from '../bridge'
import { mistypedFields } from '../controls/mistyped'
import ImportDialog from '../import/ImportDialog.vue'
import { useEditor } from '../stores/editor'
import { useImporting } from '../stores/importing'
import { useProject } from '../stores/project'
import { useReview } from '../stores/review'
import { useRuns } from '../stores/runs'
import { useSession } from '../stores/session'
import { commandForKey, commitTyping, perform } from './commands'
import { showProblem } from './notices'
import ProjectAlerts from './ProjectAlerts.vue'
import { SCREENS } from './screens'
import SideBar from './SideBar.vue'

const ManualDialog = defineAsyncComponent(() => import('../manual/ManualDialog.vue'))

const [session, project, editor, runs, importing] = [useSession(), useProject(), useEditor(), useRuns(), useImporting()]
const review = useReview()
const ready = ref(false)
const connected = ref(true)
const main = useTemplateRef('main')

const catchUp = (): Promise<void> => project.refresh().then(runs.load)

onMounted(async () => {
  await session.load()
  await catchUp().catch(showProblem)
  if (!project.view) session.go({ screen: 'home' })
  ready.value = true
})

onEvent('command', ({ command }) => perform(command))
onEvent('opened', ({ scenarioId }) => project.refresh().then(() => session.go({ screen: 'scenario', scenarioId })))
onEvent('disconnected', () => (connected.value = false))
onEvent('connected', () => {
  connected.value = true
  void catchUp()
})

// The user may have changed the project's files while away.
window.addEventListener('focus', () => connected.value && project.refresh())
window.addEventListener('keydown', (event) => {
  const command = commandForKey(event)
  if (!command) return
  event.preventDefault()
  void perform(command)
})
window.addEventListener('beforeunload', (event) => {
  commitTyping()
  // On the desktop, the shell asks about runs.
  const isRunning = !onDesktop && connected.value && runs.jobs.some(holdsWork)
  if (editor.unsaved.length || review.drafts.size || mistypedFields.size || isRunning) event.preventDefault()
})
// A file dropped beside a drop zone would otherwise replace the page.
for (const type of ['dragover', 'drop'] as const) {
  window.addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault())
}

watchEffect(() => (document.title = project.view ? `${project.view.name} – Shelfwise` : 'Shelfwise'))
watch(
  [() => session.place.screen, () => review.onPage, () => review.setup],
  () => {
    main.value?.scrollTo(0, 0)
    // A screen that has just placed the focus itself keeps it there.
    if (!main.value?.contains(document.activeElement)) main.value?.focus()
  },
  { flush: 'post' },
)
</script>

<template>
  <div v-if="ready" class="frame">
    <SideBar />
    <main ref="main" tabindex="-1">
      <div class="page stack">
        <el-alert v-if="!connected" type="error" :closable="false" show-icon title="Shelfwise has stopped">
          Start it again, and open the address that it prints. What was saved is safe.
        </el-alert>
        <ProjectAlerts />
        <component :is="SCREENS[session.place.screen].view" :key="project.view?.id" />
      </div>
    </main>
    <ManualDialog v-if="session.manualOpen" @close="session.manualOpen = false" />
    <ImportDialog
      v-if="importing.request"
      v-model="importing.open"
      :base="importing.request.base"
      :kind="importing.request.kind"
      @imported="importing.finish"
    />
  </div>
</template>

<style scoped>
.frame {
  display: grid;
  grid-template-columns: 216px minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  height: 100vh;
}
main {
  position: relative;
  overflow: auto;
  scroll-padding-top: 80px;
}
.page {
  box-sizing: border-box;
  max-width: 1560px;
  padding: 0 24px 28px;
  margin: 0 auto;
}
.page > :deep(.el-alert:first-child) {
  margin-top: 16px;
}
</style>
