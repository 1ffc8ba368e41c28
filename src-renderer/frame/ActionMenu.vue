<script setup lang="ts">
import { MoreFilled } from '@element-plus/icons-vue'
import type { Component } from 'vue'

export interface Action {
  label: string
  act(): unknown
  divided?: boolean
  disabled?: boolean
}

defineProps<{ label: string; actions: Action[]; icon?: Component; quiet?: boolean }>()
</script>

<template>
  <el-dropdown trigger="click" placement="bottom-end" :persistent="false" @command="(at: number) => actions[at].act()">
    <el-button :icon="icon ?? MoreFilled" :text="quiet" :size="quiet ? 'small' : undefined" :aria-label="label" />
    <template #dropdown>
      <el-dropdown-menu>
        <el-dropdown-item
          v-for="(action, at) in actions"
          :key="at"
          :command="at"
          :divided="action.divided"
          :disabled="action.disabled"
        >
          {{ action.label }}
        </el-dropdown-item>
      </el-dropdown-menu>
    </template>
  </el-dropdown>
</template>
