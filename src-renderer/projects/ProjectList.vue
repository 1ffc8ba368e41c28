<script setup lang="ts">
import { Folder } from '@element-plus/icons-vue'
import type { ProjectCard } from '../../src-main/contract/project'
import { call, onDesktop } from '../bridge'
import ActionMenu, { type Action } from '../frame/ActionMenu.vue'
import { perform } from '../frame/commands'
import { askName, showDeleted } from '../frame/notices'
import { useProject } from '../stores/project'

const project = useProject()

function actionsFor({ id, name }: ProjectCard): Action[] {
  async function rename(): Promise<void> {
    const newName = await askName('Rename project', 'Rename', name)
    if (newName) await call('project.rename', { id, name: newName })
  }
  return [
    { label: 'Rename…', act: rename },
    { label: 'Duplicate', act: () => call('project.duplicate', { id }) },
    {
      label: 'Delete',
      divided: true,
      act: async () => showDeleted(`the project “${name}”`, await call('project.delete', { id })),
    },
  ]
}
</script>

<template>
  <section class="panel" aria-labelledby="projects-title">
    <div class="row">
      <h2 id="projects-title" class="grow">Recent projects</h2>
      <el-button @click="perform('addScenarioFile')">Open a scenario file…</el-button>
      <el-button v-if="onDesktop" @click="perform('openProject')">Open a project folder…</el-button>
      <el-button @click="perform('newProject')">New project…</el-button>
    </div>
    <ul v-if="project.cards.length">
      <li v-for="card in project.cards" :key="card.id" class="row">
        <button class="row grow" @click="project.open(card.id)">
          <el-icon :size="20" class="muted" aria-hidden="true"><Folder /></el-icon>
          <span class="grow">
            <strong class="one-line">{{ card.name }}</strong>
            <small class="one-line muted">{{ card.folder }}</small>
          </span>
        </button>
        <el-tag v-if="card.id === project.view?.id" disable-transitions>Open now</el-tag>
        <ActionMenu :label="`Actions for ${card.name}`" :actions="actionsFor(card)" quiet />
      </li>
    </ul>
    <p v-else class="muted">
      None yet. Whatever you start above becomes a project: a folder on this computer, saved as you work.
    </p>
  </section>
</template>

<style scoped>
ul {
  padding: 0;
  margin: 12px 0 0;
}
li {
  padding: 3px 0;
  border-top: 1px solid var(--el-border-color-lighter);
}
li > button {
  gap: 12px;
  padding: 6px 8px;
  font: inherit;
  color: inherit;
  text-align: left;
  cursor: pointer;
  background: none;
  border: 0;
  border-radius: 6px;
}
li > button:hover {
  background: var(--el-fill-color-light);
}
.one-line {
  display: block;
}
p {
  margin: 36px 0;
  text-align: center;
}
</style>
