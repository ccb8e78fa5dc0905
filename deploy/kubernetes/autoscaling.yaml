# Needs KEDA. Scales the workers, from zero, to the slots that running jobs could use.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: infill-read-token
spec:
  secretTargetRef:
    - {parameter: token, name: infill, key: read-token}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: infill-worker
spec:
  scaleTargetRef:
    name: infill-worker
  minReplicaCount: 0
  maxReplicaCount: 50
  pollingInterval: 15
  triggers:
    - type: metrics-api
      metadata:
        # KEDA calls from its own namespace, so the address names Infill's.
        url: http://infill.infill.svc:8080/api/v1/demand?evaluator=xfoil
        valueLocation: wanted_slots
        # The --slots of one worker.
        targetValue: "2"
        authMode: bearer
      authenticationRef:
        name: infill-read-token
