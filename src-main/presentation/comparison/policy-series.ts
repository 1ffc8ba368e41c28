import type { LineSeriesOption } from 'echarts'
import type { PolicyLook } from '../../contract/policy'
import type { Look } from '../common/chart'
import { policyStyle } from '../common/palette'

/** A policy's line: its colour, its dash and its shape. */
export function policyLine(policy: PolicyLook, look: Look): LineSeriesOption {
  const { colour, shape, dash } = policyStyle(policy, look.theme)
  return {
    type: 'line',
    name: policy.label,
    color: colour,
    symbol: `path://${shape}`,
    symbolSize: 8,
    showSymbol: false,
    lineStyle: { type: dash, width: 2 },
  }
}

export function policyLegend(policies: PolicyLook[], look: Look): { name: string; icon: string }[] {
  return policies.map((policy) => ({ name: policy.label, icon: `path://${policyStyle(policy, look.theme).shape}` }))
}
