# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
format: 1
title: Wollerton Junction
summary: >-
  An invented electrified junction on Sydney Trains: close double-light signals with train stops, a flat
  crossing, a crossover with split detection, and automatic signals towards the city that the diagram does not show.
grade: 3
network: sydney
electrified: true
location: Wollerton
start: "07:00"
settings: { overlapM: 150, sightingM: 250, clearanceM: 25, dwellS: 25 }

lines:
  - name: Down Main
    traffic: down
    speedKmh: 80
    from: { km: 18.0, boundary: From Ashdale, neighbour: Ashdale }
    to: { km: 25.0, boundary: To Penhurst, neighbour: Penhurst }
    unindicated: [{ fromKm: 18.6, toKm: 20.7 }]
    draw: [[0, 70], [1280, 70]]
  - name: Up Main
    traffic: up
    speedKmh: 80
    from: { km: 18.0, boundary: To Ashdale, neighbour: Ashdale }
    to: { km: 25.0, boundary: From Penhurst, neighbour: Penhurst }
    unindicated: [{ fromKm: 18.0, toKm: 20.2 }]
    draw: [[0, 140], [1280, 140]]
  - name: Down Branch
    traffic: down
    speedKmh: 60
    from: { points: "101" }
    to: { km: 24.5, boundary: To Corrawong, neighbour: Corrawong }
    draw: [[985, 220], [1280, 220]]
  - name: Up Branch
    traffic: up
    speedKmh: 60
    from: { points: "102" }
    to: { km: 24.5, boundary: From Corrawong, neighbour: Corrawong }
    draw: [[965, 285], [1280, 285]]
  - { name: Crossover 103, speedKmh: 25, from: { points: 103A }, to: { points: 103B } }

points:
  - { name: 103A, control: "103", line: Up Main, km: 21.56, x: 470, splitDetection: true }
  - { name: 103B, control: "103", line: Down Main, km: 21.64, x: 500, splitDetection: true }
  - { name: "101", line: Down Main, km: 22.6, x: 835, turnoutKmh: 40 }
  - { name: "102", line: Up Main, km: 22.58, x: 820, turnoutKmh: 40 }

crossings:
  - first: { line: Up Main, km: 22.68, x: 905 }
    second: { line: Down Branch, km: 22.68, x: 905 }

signals:
  - { name: M18.5, kind: automatic, line: Down Main, km: 18.6, x: 95, for: down, trainStop: true }
  - { name: M19.3, kind: automatic, line: Down Main, km: 19.3, x: 175, for: down, trainStop: true }
  - { name: M20.1, kind: automatic, line: Down Main, km: 20.1, x: 255, for: down, trainStop: true, medium: true }
  - { name: M20.7, kind: automatic, line: Down Main, km: 20.7, x: 330, for: down, trainStop: true, preliminaryMedium: true }
  - { name: WN1, kind: accept, line: Down Main, km: 21.3, x: 420, for: down, trainStop: true, preliminaryMedium: true, closeUp: true }
  - { name: WN3C, kind: co-acting, repeats: WN3, line: Down Main, km: 21.82, x: 530, for: down }
  - { name: WN3, kind: home, line: Down Main, km: 21.9, x: 595, for: down, trainStop: true, medium: true, lowSpeed: true }
  - { name: WN5R, kind: repeater, form: led-repeater, repeats: WN5, line: Down Main, km: 22.08, x: 665, for: down }
  - { name: WN5, kind: home-starting, line: Down Main, km: 22.38, x: 765, for: down, trainStop: true, medium: true, routeIndicator: true }
  - { name: M23.3, kind: automatic, line: Down Main, km: 23.3, x: 1030, for: down, trainStop: true, medium: true }
  - { name: M24.1, kind: automatic, line: Down Main, km: 24.1, x: 1140, for: down, trainStop: true }
  - { name: C23.5, kind: automatic, line: Down Branch, km: 23.5, x: 1110, for: down, trainStop: true, form: single-light }

  - { name: M24.2, kind: automatic, line: Up Main, km: 24.3, x: 1190, for: up, trainStop: true, preliminaryMedium: true }
  - { name: M23.6, kind: automatic, line: Up Main, km: 23.6, x: 1095, for: up, trainStop: true, medium: true }
  - { name: C23.6, kind: automatic, line: Up Branch, km: 23.7, x: 1150, for: up, trainStop: true, form: single-light, medium: true }
  - { name: WN2, kind: home, line: Up Main, km: 22.92, x: 1000, for: up, trainStop: true, medium: true, lowSpeed: true }
  - { name: WN4, kind: home, line: Up Branch, km: 22.92, x: 1030, for: up, trainStop: true, medium: true, lowSpeed: true }
  - { name: WN6, kind: home, line: Up Main, km: 22.02, x: 625, for: up, trainStop: true, medium: true }
  - { name: WN7, kind: not-in-use, line: Up Main, km: 21.7, x: 550, for: up }
  - { name: WN8, kind: starting, line: Up Main, km: 21.4, x: 440, for: up, trainStop: true, medium: true }
  - { name: M20.8, kind: automatic, line: Up Main, km: 20.8, x: 350, for: up, trainStop: true }
  - { name: M20.2, kind: automatic, line: Up Main, km: 20.2, x: 260, for: up, trainStop: true }
  - { name: M19.2, kind: automatic, line: Up Main, km: 19.2, x: 140, for: up, trainStop: true }

places:
  - name: Wollerton
    tracks:
      - { name: "1", line: Up Main, fromKm: 22.06, toKm: 22.3 }
      - { name: "2", line: Down Main, fromKm: 22.12, toKm: 22.35 }

trainTypes:
  - { name: Suburban, lengthM: 163, speedKmh: 115, accelerationMs2: 0.8, brakingMs2: 0.8 }
  - { name: Intercity, lengthM: 190, speedKmh: 115, accelerationMs2: 0.55, brakingMs2: 0.7 }
  - { name: Tamper, lengthM: 30, speedKmh: 50, accelerationMs2: 0.4, brakingMs2: 0.6, use: vehicle }
  - { name: Freight, lengthM: 600, speedKmh: 70, accelerationMs2: 0.15, brakingMs2: 0.35 }

platforms:
  - { x: 665, y: 92, width: 100, height: 26 }

labels:
  - { text: WOLLERTON, at: [700, 215], heading: true }
  - { text: Down Main, at: [570, 92] }
  - { text: Up Main, at: [590, 120] }
  - { text: Not shown on the diagram, at: [215, 105] }
  - { text: "No. 2", at: [785, 94] }
  - { text: "No. 1", at: [785, 118] }
