<workflow>
    <step n="1" goal="Start"><ask>Who owns it?</ask><template-output>owner</template-output></step>
    <step n="2" goal="Plan"><invoke-workflow>workflows/plan/workflow.md</invoke-workflow><template-output>summary</template-output></step>
  </workflow>