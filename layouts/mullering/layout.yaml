# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
format: 1
title: Mullering to Dowerup
summary: >-
  An invented wheatbelt single line on Arc Infrastructure: two crossing loops, departure, intermediate and
  approach signals, a siding with ground shunt signals, and an interlocked level crossing.
grade: 2
network: arc
location: Mullering Control
start: "09:00"
settings: { overlapM: 200, sightingM: 500 }

lines:
  - name: Main
    speedKmh: 100
    from: { km: 101.0, boundary: Yandering }
    to: { km: 118.0, boundary: Korrelup }
    draw: [[0, 170], [1280, 170]]
  - name: Mullering Loop
    speedKmh: 40
    from: { points: "1" }
    to: { points: "3" }
    draw: [[250, 100], [450, 100]]
  - name: Dowerup Loop
    speedKmh: 40
    from: { points: "21" }
    to: { points: "23" }
    draw: [[900, 240], [1045, 240]]
  - name: Bin Siding
    siding: true
    speedKmh: 15
    from: { points: 5A }
    to: { km: 104.9, buffer: Bin }
    draw: [[360, 35], [500, 35]]

points:
  - { name: "1", line: Main, km: 104.0, x: 205 }
  - { name: 5A, control: "5", line: Mullering Loop, km: 104.35, x: 320 }
  - { name: 5B, control: "5", line: Bin Siding, km: 104.45, x: 385, catch: true, opens: up }
  - { name: "3", line: Main, km: 105.4, x: 495 }
  - { name: "21", line: Main, km: 113.6, x: 855 }
  - { name: "23", line: Main, km: 115.0, x: 1090 }

levelCrossings:
  - { name: Silo Road, line: Main, km: 113.42, x: 825 }

signals:
  - { name: D102, kind: approach, repeats: "2", line: Main, km: 102.2, x: 70, for: down }
  - { name: "2", kind: home, line: Main, km: 103.6, x: 125, for: down, subsidiary: true, routeIndicator: true }
  - { name: "4", kind: departure, line: Main, km: 105.28, x: 420, for: down }
  - { name: "6", kind: departure, line: Mullering Loop, km: 105.28, x: 425, for: down }
  - { name: D109, kind: intermediate, line: Main, km: 109.5, x: 660, for: down }
  - { name: D111, kind: approach, repeats: "22", line: Main, km: 111.7, x: 720, for: down }
  - { name: "22", kind: home, line: Main, km: 113.15, x: 775, for: down, routeIndicator: true }
  - { name: "24", kind: departure, line: Main, km: 114.88, x: 1030, for: down }
  - { name: "26", kind: departure, line: Dowerup Loop, km: 114.88, x: 1020, for: down }

  - { name: U116, kind: approach, repeats: "28", line: Main, km: 116.8, x: 1215, for: up }
  - { name: "28", kind: home, line: Main, km: 115.4, x: 1150, for: up, routeIndicator: true }
  - { name: "30", kind: departure, line: Main, km: 113.72, x: 925, for: up }
  - { name: "32", kind: departure, line: Dowerup Loop, km: 113.72, x: 925, for: up }
  - { name: U109, kind: intermediate, line: Main, km: 109.5, x: 660, for: up }
  - { name: U107, kind: approach, repeats: "8", line: Main, km: 107.2, x: 600, for: up }
  - { name: "8", kind: home, line: Main, km: 105.8, x: 545, for: up, routeIndicator: true }
  - { name: "10", kind: departure, line: Main, km: 104.12, x: 275, for: up }
  - { name: "12", kind: departure, line: Mullering Loop, km: 104.12, x: 275, for: up }

  - { name: "14", kind: shunt, form: three-aspect-shunt, line: Bin Siding, km: 104.48, x: 415, for: up }

signs:
  - { name: SL, kind: shunt-limit, line: Main, km: 103.7, x: 165, for: up }

places:
  - name: Mullering
    tracks:
      - { name: Main, line: Main, fromKm: 104.13, toKm: 105.27 }
      - { name: Loop, line: Mullering Loop, fromKm: 104.13, toKm: 105.27 }
  - name: Dowerup
    tracks:
      - { name: Main, line: Main, fromKm: 113.73, toKm: 114.87 }
      - { name: Loop, line: Dowerup Loop, fromKm: 113.73, toKm: 114.87 }
  - name: Bin Siding
    tracks:
      - { name: Siding, line: Bin Siding, fromKm: 104.5, toKm: 104.89 }

trainTypes:
  - { name: Railcar, lengthM: 55, speedKmh: 100, accelerationMs2: 0.55, brakingMs2: 0.7 }
  - { name: Grain, lengthM: 900, speedKmh: 80, accelerationMs2: 0.1, brakingMs2: 0.3 }
  - { name: Ore, lengthM: 1100, speedKmh: 70, accelerationMs2: 0.08, brakingMs2: 0.28 }
  - { name: Trip, lengthM: 240, speedKmh: 80, accelerationMs2: 0.25, brakingMs2: 0.35 }

labels:
  - { text: MULLERING, at: [350, 235], heading: true }
  - { text: DOWERUP, at: [975, 105], heading: true }
  - { text: Bin Siding, at: [420, 15] }
