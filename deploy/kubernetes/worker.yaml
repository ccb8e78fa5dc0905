# XFOIL workers. They open no port, so they have no probes; one that hangs loses its lease, and its designs move on.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: infill-worker
spec:
  selector:
    matchLabels: {app: infill-worker}
  template:
    metadata:
      labels: {app: infill-worker}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Time for running simulations to finish. Make it longer than your slowest.
      terminationGracePeriodSeconds: 600
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: infill:0.1.0
          args: [worker, --service, "infill:9090", --slots, "2", --only, xfoil]
          env:
            - {name: INFILL_WORKER_TOKEN, valueFrom: {secretKeyRef: {name: infill, key: worker-token}}}
          resources:
            requests: {cpu: "2", memory: 512Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
