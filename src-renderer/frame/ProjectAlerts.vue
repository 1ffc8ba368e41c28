<script setup lang="ts">
import { computed, ref } from 'vue'
import { countOf } from '../../src-main/domain/format'
import { useEditor } from '../stores/editor'
import { useProject } from '../stores/project'

const [project, editor] = [useProject(), useEditor()]
const faults = computed(() => project.view?.faults ?? [])
const faultKey = computed(() => JSON.stringify([project.view?.id, faults.value]))
const dismissed = ref('')
const failed = computed(() => editor.unsaved.filter(({ problem }) => problem))
</script>

<template>
  <el-alert
    v-for="draft in failed"
    :key="`${draft.projectId}/${draft.id}`"
    type="error"
    show-icon
    :closable="false"
    :title="`“${draft.scenario.name}” is not saved`"
  >
    <p>{{ draft.problem!.message }} Your edits are still here.</p>
    <el-button
      v-if="draft.projectId !== project.view?.id && project.cards.some(({ id }) => id === draft.projectId)"
      size="small"
      @click="project.open(draft.projectId)"
    >
      Open its project
    </el-button>
    <template v-else>
      <el-button v-if="draft.problem!.kind !== 'conflict'" size="small" @click="editor.save(draft)"
        >Try again</el-button
      >
      <el-button size="small" @click="editor.keepBoth(draft)">Save my edits as a copy</el-button>
      <el-button size="small" @click="editor.takeFromDisk(draft)">Discard my edits</el-button>
    </template>
  </el-alert>
  <el-alert
    v-if="faults.length && dismissed !== faultKey"
    type="warning"
    show-icon
    :closable="false"
    :title="`${countOf(faults.length, 'file')} of this project could not be opened, and ${faults.length === 1 ? 'was' : 'were'} left untouched`"
  >
    <ul tabindex="0" aria-label="Files that could not be opened">
      <li v-for="fault in faults" :key="fault.file">{{ fault.message }}</li>
    </ul>
    <el-button size="small" @click="project.refresh()">Check again</el-button>
    <el-button size="small" @click="dismissed = faultKey">Hide</el-button>
  </el-alert>
</template>

<style scoped>
p,
ul {
  max-height: 120px;
  padding: 0;
  margin: 0 0 8px;
  overflow: auto;
  overflow-wrap: anywhere;
  list-style: none;
}
</style>
