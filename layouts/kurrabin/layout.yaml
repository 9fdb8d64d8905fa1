# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
format: 1
title: Kurrabin Junction
summary: >-
  An invented country junction: a double main line, a long goods loop, a grain siding,
  and a single-line branch to Coolabin.
grade: 1
network: artc
location: Kurrabin
start: "06:00"

lines:
  - name: Down Main
    traffic: down
    speedKmh: 115
    from: { km: 195.4, boundary: From Ellerby, neighbour: Ellerby }
    to: { km: 206.0, boundary: To Yarranook, neighbour: Yarranook }
    draw: [[0, 170], [1280, 170]]
  - name: Up Main
    traffic: up
    speedKmh: 115
    from: { km: 195.0, boundary: To Ellerby, neighbour: Ellerby }
    to: { km: 206.6, boundary: From Yarranook, neighbour: Yarranook }
    draw: [[0, 240], [1280, 240]]
  - name: Down Loop
    traffic: down
    speedKmh: 35
    from: { points: "52" }
    to: { points: "54" }
    draw: [[450, 90], [770, 90]]
  - name: Grain Siding
    siding: true
    speedKmh: 15
    from: { points: 53A }
    to: { km: 200.0, buffer: Grain }
    draw: [[565, 30], [770, 30]]
  - name: Branch
    speedKmh: 80
    from: { points: "56" }
    to: { km: 206.4, boundary: Coolabin }
    draw: [[1020, 315], [1280, 315]]
  - { name: Crossover 51, speedKmh: 25, from: { points: 51A }, to: { points: 51B } }
  - { name: Crossover 55, speedKmh: 40, from: { points: 55A }, to: { points: 55B } }

points:
  - { name: 51A, control: "51", line: Up Main, km: 199.0, x: 295 }
  - { name: 51B, control: "51", line: Down Main, km: 199.08, x: 350 }
  - { name: "52", line: Down Main, km: 199.19, x: 390 }
  - { name: 53A, control: "53", line: Down Loop, km: 199.42, x: 520 }
  - { name: 53B, control: "53", line: Grain Siding, km: 199.52, x: 595, catch: true, opens: up }
  - { name: "54", line: Down Main, km: 201.24, x: 830 }
  - { name: 55A, control: "55", line: Down Main, km: 201.42, x: 875 }
  - { name: 55B, control: "55", line: Up Main, km: 201.53, x: 930 }
  - { name: "56", line: Up Main, km: 201.64, x: 965, turnoutKmh: 40 }

# Down signals have odd numbers, and up signals even. Automatic signals are named for their kilometrage.
signals:
  - { name: "195.9", kind: automatic, line: Down Main, km: 195.9, x: 45, for: down }
  - { name: "197.3", kind: automatic, line: Down Main, km: 197.3, x: 135, for: down, medium: true }
  - { name: "3", kind: home, line: Down Main, km: 198.65, x: 240, for: down, subsidiary: true }
  - { name: "7", kind: starting, line: Down Main, km: 201.05, x: 735, for: down }
  - { name: "9", kind: starting, line: Down Loop, km: 201.08, x: 720, for: down, overlapM: 100 }
  - { name: "11", kind: starting, line: Up Main, km: 201.05, x: 735, for: down }
  - { name: "202.9", kind: automatic, line: Down Main, km: 202.9, x: 1065, for: down }
  - { name: "204.5", kind: automatic, line: Down Main, km: 204.5, x: 1175, for: down }
  - { name: C204.1, kind: automatic, line: Branch, km: 204.1, x: 1160, for: down }

  - { name: "205.6", kind: automatic, line: Up Main, km: 205.6, x: 1225, for: up }
  - { name: "203.8", kind: automatic, line: Up Main, km: 203.8, x: 1130, for: up, medium: true }
  - { name: C204.2, kind: automatic, line: Branch, km: 204.1, x: 1160, for: up }
  - { name: "4", kind: home, line: Up Main, km: 202.0, x: 1030, for: up, subsidiary: true }
  - { name: "6", kind: home, line: Branch, km: 202.0, x: 1045, for: up, subsidiary: true }
  - { name: "8", kind: home, line: Up Main, km: 199.95, x: 480, for: up, medium: true }
  - { name: "10", kind: starting, line: Up Main, km: 198.5, x: 190, for: up }
  - { name: "196.8", kind: automatic, line: Up Main, km: 196.8, x: 85, for: up }

  - { name: "21", kind: shunt, line: Up Main, km: 198.94, x: 270, for: down }
  - { name: "22", kind: shunt, line: Down Loop, km: 199.3, x: 465, for: up }
  - { name: "24", kind: shunt, line: Down Main, km: 199.26, x: 440, for: up }
  - { name: "26", kind: shunt, line: Grain Siding, km: 199.54, x: 625, for: up }

places:
  - name: Kurrabin
    tracks:
      - { name: "1", line: Up Main, fromKm: 200.72, toKm: 200.95 }
      - { name: "2", line: Down Main, fromKm: 200.72, toKm: 200.95 }
      - { name: Loop, line: Down Loop, fromKm: 199.5, toKm: 201.07 }
  - name: Grain Siding
    tracks:
      - { name: Siding, line: Grain Siding, fromKm: 199.56, toKm: 199.99 }

trainTypes:
  - { name: Railcar, lengthM: 50, speedKmh: 115, accelerationMs2: 0.6, brakingMs2: 0.7 }
  - { name: Express, lengthM: 200, speedKmh: 115, accelerationMs2: 0.45, brakingMs2: 0.65 }
  - { name: Intermodal, lengthM: 1500, speedKmh: 100, accelerationMs2: 0.12, brakingMs2: 0.3 }
  - { name: Grain, lengthM: 850, speedKmh: 80, accelerationMs2: 0.1, brakingMs2: 0.28 }
  - { name: Ballast, lengthM: 180, speedKmh: 80, accelerationMs2: 0.3, brakingMs2: 0.4, use: work }
  - { name: Trip, lengthM: 260, speedKmh: 80, accelerationMs2: 0.25, brakingMs2: 0.35 }

platforms:
  - { x: 600, y: 153, width: 90, height: 10 }
  - { x: 600, y: 247, width: 90, height: 10 }

labels:
  - { text: KURRABIN, at: [630, 315], heading: true }
  - { text: No. 2 Platform, at: [645, 142] }
  - { text: No. 1 Platform, at: [645, 269] }
  - { text: Down Main, at: [530, 186] }
  - { text: Up Main, at: [530, 224] }
  - { text: Down Loop, at: [620, 106] }
  - { text: Grain Siding, at: [670, 14] }
  - { text: Branch, at: [1105, 299] }
