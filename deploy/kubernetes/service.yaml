# Two replicas of the service on a PostgreSQL server of yours. docs/deployment.md shows how to create the secret.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: infill-service
spec:
  replicas: 2
  selector:
    matchLabels: {app: infill-service}
  template:
    metadata:
      labels: {app: infill-service}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: infill:0.1.0
          args: [serve, --bind, 0.0.0.0, --port, "8080", --grpc-port, "9090", --database, $(DATABASE_URL)]
          env:
            - {name: INFILL_JAVA_OPTS, value: "-XX:MaxRAMPercentage=60"}
            - {name: DATABASE_URL, valueFrom: {secretKeyRef: {name: infill, key: database-url}}}
            - {name: INFILL_DATABASE_USER, valueFrom: {secretKeyRef: {name: infill, key: database-user}}}
            - {name: INFILL_DATABASE_PASSWORD, valueFrom: {secretKeyRef: {name: infill, key: database-password}}}
            - {name: INFILL_TOKEN, valueFrom: {secretKeyRef: {name: infill, key: token}}}
            - {name: INFILL_WORKER_TOKEN, valueFrom: {secretKeyRef: {name: infill, key: worker-token}}}
            - {name: INFILL_READ_TOKEN, valueFrom: {secretKeyRef: {name: infill, key: read-token}}}
          ports:
            - {name: rest, containerPort: 8080}
            - {name: grpc, containerPort: 9090}
          # The cluster sends requests here for a moment after it begins to stop the pod.
          lifecycle:
            preStop:
              exec: {command: [sleep, "10"]}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: rest}
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: rest}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: rest}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: infill
spec:
  selector: {app: infill-service}
  ports:
    - {name: rest, port: 8080, targetPort: rest}
    - {name: grpc, port: 9090, targetPort: grpc}
