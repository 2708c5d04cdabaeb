// Sleep Radar card (MIT), built from card/ by scripts/build-card. See THIRD_PARTY_LICENSES.txt.
var Nn=Object.defineProperty;var vs=i=>{throw TypeError(i)};var Rn=(i,e,t)=>e in i?Nn(i,e,{enumerable:!0,configurable:!0,writable:!0,value:t}):i[e]=t;var f=(i,e,t)=>()=>{if(t)throw t[0];try{return i&&(e=i(i=0)),e}catch(s){throw t=[s],s}};var x=(i,e,t)=>Rn(i,typeof e!="symbol"?e+"":e,t),zt=(i,e,t)=>e.has(i)||vs("Cannot "+t);var u=(i,e,t)=>(zt(i,e,"read from private field"),t?t.call(i):e.get(i)),w=(i,e,t)=>e.has(i)?vs("Cannot add the same private member more than once"):e instanceof WeakSet?e.add(i):e.set(i,t),M=(i,e,t,s)=>(zt(i,e,"write to private field"),s?s.call(i,t):e.set(i,t),t),$=(i,e,t)=>(zt(i,e,"access private method"),t);var pt,mt,Bt,ws,ze,ys,b,bs,It,Wt=f(()=>{pt=globalThis,mt=pt.ShadowRoot&&(pt.ShadyCSS===void 0||pt.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,Bt=Symbol(),ws=new WeakMap,ze=class{constructor(e,t,s){if(this._$cssResult$=!0,s!==Bt)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=e,this.t=t}get styleSheet(){let e=this.o,t=this.t;if(mt&&e===void 0){let s=t!==void 0&&t.length===1;s&&(e=ws.get(t)),e===void 0&&((this.o=e=new CSSStyleSheet).replaceSync(this.cssText),s&&ws.set(t,e))}return e}toString(){return this.cssText}},ys=i=>new ze(typeof i=="string"?i:i+"",void 0,Bt),b=(i,...e)=>{let t=i.length===1?i[0]:e.reduce((s,n,r)=>s+(o=>{if(o._$cssResult$===!0)return o.cssText;if(typeof o=="number")return o;throw Error("Value passed to 'css' function must be a 'css' function result: "+o+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(n)+i[r+1],i[0]);return new ze(t,i,Bt)},bs=(i,e)=>{if(mt)i.adoptedStyleSheets=e.map(t=>t instanceof CSSStyleSheet?t:t.styleSheet);else for(let t of e){let s=document.createElement("style"),n=pt.litNonce;n!==void 0&&s.setAttribute("nonce",n),s.textContent=t.cssText,i.appendChild(s)}},It=mt?i=>i:i=>i instanceof CSSStyleSheet?(e=>{let t="";for(let s of e.cssRules)t+=s.cssText;return ys(t)})(i):i});var On,Ln,Un,Dn,Hn,zn,gt,_s,Bn,In,Be,qt,ks,xs,q,ft=f(()=>{Wt();Wt();({is:On,defineProperty:Ln,getOwnPropertyDescriptor:Un,getOwnPropertyNames:Dn,getOwnPropertySymbols:Hn,getPrototypeOf:zn}=Object),gt=globalThis,_s=gt.trustedTypes,Bn=_s?_s.emptyScript:"",In=gt.reactiveElementPolyfillSupport,Be=(i,e)=>i,qt={toAttribute(i,e){switch(e){case Boolean:i=i?Bn:null;break;case Object:case Array:i=i==null?i:JSON.stringify(i)}return i},fromAttribute(i,e){let t=i;switch(e){case Boolean:t=i!==null;break;case Number:t=i===null?null:Number(i);break;case Object:case Array:try{t=JSON.parse(i)}catch{t=null}}return t}},ks=(i,e)=>!On(i,e),xs={attribute:!0,type:String,converter:qt,reflect:!1,useDefault:!1,hasChanged:ks};Symbol.metadata??=Symbol("metadata"),gt.litPropertyMetadata??=new WeakMap;q=class extends HTMLElement{static addInitializer(e){this._$Ei(),(this.l??=[]).push(e)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(e,t=xs){if(t.state&&(t.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(e)&&((t=Object.create(t)).wrapped=!0),this.elementProperties.set(e,t),!t.noAccessor){let s=Symbol(),n=this.getPropertyDescriptor(e,s,t);n!==void 0&&Ln(this.prototype,e,n)}}static getPropertyDescriptor(e,t,s){let{get:n,set:r}=Un(this.prototype,e)??{get(){return this[t]},set(o){this[t]=o}};return{get:n,set(o){let a=n?.call(this);r?.call(this,o),this.requestUpdate(e,a,s)},configurable:!0,enumerable:!0}}static getPropertyOptions(e){return this.elementProperties.get(e)??xs}static _$Ei(){if(this.hasOwnProperty(Be("elementProperties")))return;let e=zn(this);e.finalize(),e.l!==void 0&&(this.l=[...e.l]),this.elementProperties=new Map(e.elementProperties)}static finalize(){if(this.hasOwnProperty(Be("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(Be("properties"))){let t=this.properties,s=[...Dn(t),...Hn(t)];for(let n of s)this.createProperty(n,t[n])}let e=this[Symbol.metadata];if(e!==null){let t=litPropertyMetadata.get(e);if(t!==void 0)for(let[s,n]of t)this.elementProperties.set(s,n)}this._$Eh=new Map;for(let[t,s]of this.elementProperties){let n=this._$Eu(t,s);n!==void 0&&this._$Eh.set(n,t)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(e){let t=[];if(Array.isArray(e)){let s=new Set(e.flat(1/0).reverse());for(let n of s)t.unshift(It(n))}else e!==void 0&&t.push(It(e));return t}static _$Eu(e,t){let s=t.attribute;return s===!1?void 0:typeof s=="string"?s:typeof e=="string"?e.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(e=>this.enableUpdating=e),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(e=>e(this))}addController(e){(this._$EO??=new Set).add(e),this.renderRoot!==void 0&&this.isConnected&&e.hostConnected?.()}removeController(e){this._$EO?.delete(e)}_$E_(){let e=new Map,t=this.constructor.elementProperties;for(let s of t.keys())this.hasOwnProperty(s)&&(e.set(s,this[s]),delete this[s]);e.size>0&&(this._$Ep=e)}createRenderRoot(){let e=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return bs(e,this.constructor.elementStyles),e}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(e=>e.hostConnected?.())}enableUpdating(e){}disconnectedCallback(){this._$EO?.forEach(e=>e.hostDisconnected?.())}attributeChangedCallback(e,t,s){this._$AK(e,s)}_$ET(e,t){let s=this.constructor.elementProperties.get(e),n=this.constructor._$Eu(e,s);if(n!==void 0&&s.reflect===!0){let r=(s.converter?.toAttribute!==void 0?s.converter:qt).toAttribute(t,s.type);this._$Em=e,r==null?this.removeAttribute(n):this.setAttribute(n,r),this._$Em=null}}_$AK(e,t){let s=this.constructor,n=s._$Eh.get(e);if(n!==void 0&&this._$Em!==n){let r=s.getPropertyOptions(n),o=typeof r.converter=="function"?{fromAttribute:r.converter}:r.converter?.fromAttribute!==void 0?r.converter:qt;this._$Em=n;let a=o.fromAttribute(t,r.type);this[n]=a??this._$Ej?.get(n)??a,this._$Em=null}}requestUpdate(e,t,s,n=!1,r){if(e!==void 0){let o=this.constructor;if(n===!1&&(r=this[e]),s??=o.getPropertyOptions(e),!((s.hasChanged??ks)(r,t)||s.useDefault&&s.reflect&&r===this._$Ej?.get(e)&&!this.hasAttribute(o._$Eu(e,s))))return;this.C(e,t,s)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(e,t,{useDefault:s,reflect:n,wrapped:r},o){s&&!(this._$Ej??=new Map).has(e)&&(this._$Ej.set(e,o??t??this[e]),r!==!0||o!==void 0)||(this._$AL.has(e)||(this.hasUpdated||s||(t=void 0),this._$AL.set(e,t)),n===!0&&this._$Em!==e&&(this._$Eq??=new Set).add(e))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(t){Promise.reject(t)}let e=this.scheduleUpdate();return e!=null&&await e,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[n,r]of this._$Ep)this[n]=r;this._$Ep=void 0}let s=this.constructor.elementProperties;if(s.size>0)for(let[n,r]of s){let{wrapped:o}=r,a=this[n];o!==!0||this._$AL.has(n)||a===void 0||this.C(n,void 0,r,a)}}let e=!1,t=this._$AL;try{e=this.shouldUpdate(t),e?(this.willUpdate(t),this._$EO?.forEach(s=>s.hostUpdate?.()),this.update(t)):this._$EM()}catch(s){throw e=!1,this._$EM(),s}e&&this._$AE(t)}willUpdate(e){}_$AE(e){this._$EO?.forEach(t=>t.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(e)),this.updated(e)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(e){return!0}update(e){this._$Eq&&=this._$Eq.forEach(t=>this._$ET(t,this[t])),this._$EM()}updated(e){}firstUpdated(e){}};q.elementStyles=[],q.shadowRootOptions={mode:"open"},q[Be("elementProperties")]=new Map,q[Be("finalized")]=new Map,In?.({ReactiveElement:q}),(gt.reactiveElementVersions??=[]).push("2.1.2")});function Ls(i,e){if(!Kt(i)||!i.hasOwnProperty("raw"))throw Error("invalid template strings array");return As!==void 0?As.createHTML(e):e}function oe(i,e,t=i,s){if(e===R)return e;let n=s!==void 0?t._$Co?.[s]:t._$Cl,r=qe(e)?void 0:e._$litDirective$;return n?.constructor!==r&&(n?._$AO?.(!1),r===void 0?n=void 0:(n=new r(i),n._$AT(i,t,s)),s!==void 0?(t._$Co??=[])[s]=n:t._$Cl=n),n!==void 0&&(e=oe(i,n._$AS(i,e.values),n,s)),e}var Gt,Ss,$t,As,Vt,j,Ft,Wn,re,We,qe,Kt,Ns,jt,Ie,Es,Ts,ie,Ms,Ps,Rs,Yt,p,_,Os,R,m,Cs,ne,Us,je,vt,we,ae,wt,yt,bt,_t,Ds,qn,Hs,G=f(()=>{Gt=globalThis,Ss=i=>i,$t=Gt.trustedTypes,As=$t?$t.createPolicy("lit-html",{createHTML:i=>i}):void 0,Vt="$lit$",j=`lit$${Math.random().toFixed(9).slice(2)}$`,Ft="?"+j,Wn=`<${Ft}>`,re=document,We=()=>re.createComment(""),qe=i=>i===null||typeof i!="object"&&typeof i!="function",Kt=Array.isArray,Ns=i=>Kt(i)||typeof i?.[Symbol.iterator]=="function",jt=`[ 	
\f\r]`,Ie=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,Es=/-->/g,Ts=/>/g,ie=RegExp(`>|${jt}(?:([^\\s"'>=/]+)(${jt}*=${jt}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),Ms=/'/g,Ps=/"/g,Rs=/^(?:script|style|textarea|title)$/i,Yt=i=>(e,...t)=>({_$litType$:i,strings:e,values:t}),p=Yt(1),_=Yt(2),Os=Yt(3),R=Symbol.for("lit-noChange"),m=Symbol.for("lit-nothing"),Cs=new WeakMap,ne=re.createTreeWalker(re,129);Us=(i,e)=>{let t=i.length-1,s=[],n,r=e===2?"<svg>":e===3?"<math>":"",o=Ie;for(let a=0;a<t;a++){let l=i[a],c,d,h=-1,v=0;for(;v<l.length&&(o.lastIndex=v,d=o.exec(l),d!==null);)v=o.lastIndex,o===Ie?d[1]==="!--"?o=Es:d[1]!==void 0?o=Ts:d[2]!==void 0?(Rs.test(d[2])&&(n=RegExp("</"+d[2],"g")),o=ie):d[3]!==void 0&&(o=ie):o===ie?d[0]===">"?(o=n??Ie,h=-1):d[1]===void 0?h=-2:(h=o.lastIndex-d[2].length,c=d[1],o=d[3]===void 0?ie:d[3]==='"'?Ps:Ms):o===Ps||o===Ms?o=ie:o===Es||o===Ts?o=Ie:(o=ie,n=void 0);let y=o===ie&&i[a+1].startsWith("/>")?" ":"";r+=o===Ie?l+Wn:h>=0?(s.push(c),l.slice(0,h)+Vt+l.slice(h)+j+y):l+j+(h===-2?a:y)}return[Ls(i,r+(i[t]||"<?>")+(e===2?"</svg>":e===3?"</math>":"")),s]},je=class i{constructor({strings:e,_$litType$:t},s){let n;this.parts=[];let r=0,o=0,a=e.length-1,l=this.parts,[c,d]=Us(e,t);if(this.el=i.createElement(c,s),ne.currentNode=this.el.content,t===2||t===3){let h=this.el.content.firstChild;h.replaceWith(...h.childNodes)}for(;(n=ne.nextNode())!==null&&l.length<a;){if(n.nodeType===1){if(n.hasAttributes())for(let h of n.getAttributeNames())if(h.endsWith(Vt)){let v=d[o++],y=n.getAttribute(h).split(j),k=/([.?@])?(.*)/.exec(v);l.push({type:1,index:r,name:k[2],strings:y,ctor:k[1]==="."?wt:k[1]==="?"?yt:k[1]==="@"?bt:ae}),n.removeAttribute(h)}else h.startsWith(j)&&(l.push({type:6,index:r}),n.removeAttribute(h));if(Rs.test(n.tagName)){let h=n.textContent.split(j),v=h.length-1;if(v>0){n.textContent=$t?$t.emptyScript:"";for(let y=0;y<v;y++)n.append(h[y],We()),ne.nextNode(),l.push({type:2,index:++r});n.append(h[v],We())}}}else if(n.nodeType===8)if(n.data===Ft)l.push({type:2,index:r});else{let h=-1;for(;(h=n.data.indexOf(j,h+1))!==-1;)l.push({type:7,index:r}),h+=j.length-1}r++}}static createElement(e,t){let s=re.createElement("template");return s.innerHTML=e,s}};vt=class{constructor(e,t){this._$AV=[],this._$AN=void 0,this._$AD=e,this._$AM=t}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(e){let{el:{content:t},parts:s}=this._$AD,n=(e?.creationScope??re).importNode(t,!0);ne.currentNode=n;let r=ne.nextNode(),o=0,a=0,l=s[0];for(;l!==void 0;){if(o===l.index){let c;l.type===2?c=new we(r,r.nextSibling,this,e):l.type===1?c=new l.ctor(r,l.name,l.strings,this,e):l.type===6&&(c=new _t(r,this,e)),this._$AV.push(c),l=s[++a]}o!==l?.index&&(r=ne.nextNode(),o++)}return ne.currentNode=re,n}p(e){let t=0;for(let s of this._$AV)s!==void 0&&(s.strings!==void 0?(s._$AI(e,s,t),t+=s.strings.length-2):s._$AI(e[t])),t++}},we=class i{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(e,t,s,n){this.type=2,this._$AH=m,this._$AN=void 0,this._$AA=e,this._$AB=t,this._$AM=s,this.options=n,this._$Cv=n?.isConnected??!0}get parentNode(){let e=this._$AA.parentNode,t=this._$AM;return t!==void 0&&e?.nodeType===11&&(e=t.parentNode),e}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(e,t=this){e=oe(this,e,t),qe(e)?e===m||e==null||e===""?(this._$AH!==m&&this._$AR(),this._$AH=m):e!==this._$AH&&e!==R&&this._(e):e._$litType$!==void 0?this.$(e):e.nodeType!==void 0?this.T(e):Ns(e)?this.k(e):this._(e)}O(e){return this._$AA.parentNode.insertBefore(e,this._$AB)}T(e){this._$AH!==e&&(this._$AR(),this._$AH=this.O(e))}_(e){this._$AH!==m&&qe(this._$AH)?this._$AA.nextSibling.data=e:this.T(re.createTextNode(e)),this._$AH=e}$(e){let{values:t,_$litType$:s}=e,n=typeof s=="number"?this._$AC(e):(s.el===void 0&&(s.el=je.createElement(Ls(s.h,s.h[0]),this.options)),s);if(this._$AH?._$AD===n)this._$AH.p(t);else{let r=new vt(n,this),o=r.u(this.options);r.p(t),this.T(o),this._$AH=r}}_$AC(e){let t=Cs.get(e.strings);return t===void 0&&Cs.set(e.strings,t=new je(e)),t}k(e){Kt(this._$AH)||(this._$AH=[],this._$AR());let t=this._$AH,s,n=0;for(let r of e)n===t.length?t.push(s=new i(this.O(We()),this.O(We()),this,this.options)):s=t[n],s._$AI(r),n++;n<t.length&&(this._$AR(s&&s._$AB.nextSibling,n),t.length=n)}_$AR(e=this._$AA.nextSibling,t){for(this._$AP?.(!1,!0,t);e!==this._$AB;){let s=Ss(e).nextSibling;Ss(e).remove(),e=s}}setConnected(e){this._$AM===void 0&&(this._$Cv=e,this._$AP?.(e))}},ae=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(e,t,s,n,r){this.type=1,this._$AH=m,this._$AN=void 0,this.element=e,this.name=t,this._$AM=n,this.options=r,s.length>2||s[0]!==""||s[1]!==""?(this._$AH=Array(s.length-1).fill(new String),this.strings=s):this._$AH=m}_$AI(e,t=this,s,n){let r=this.strings,o=!1;if(r===void 0)e=oe(this,e,t,0),o=!qe(e)||e!==this._$AH&&e!==R,o&&(this._$AH=e);else{let a=e,l,c;for(e=r[0],l=0;l<r.length-1;l++)c=oe(this,a[s+l],t,l),c===R&&(c=this._$AH[l]),o||=!qe(c)||c!==this._$AH[l],c===m?e=m:e!==m&&(e+=(c??"")+r[l+1]),this._$AH[l]=c}o&&!n&&this.j(e)}j(e){e===m?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,e??"")}},wt=class extends ae{constructor(){super(...arguments),this.type=3}j(e){this.element[this.name]=e===m?void 0:e}},yt=class extends ae{constructor(){super(...arguments),this.type=4}j(e){this.element.toggleAttribute(this.name,!!e&&e!==m)}},bt=class extends ae{constructor(e,t,s,n,r){super(e,t,s,n,r),this.type=5}_$AI(e,t=this){if((e=oe(this,e,t,0)??m)===R)return;let s=this._$AH,n=e===m&&s!==m||e.capture!==s.capture||e.once!==s.once||e.passive!==s.passive,r=e!==m&&(s===m||n);n&&this.element.removeEventListener(this.name,this,s),r&&this.element.addEventListener(this.name,this,e),this._$AH=e}handleEvent(e){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,e):this._$AH.handleEvent(e)}},_t=class{constructor(e,t,s){this.element=e,this.type=6,this._$AN=void 0,this._$AM=t,this.options=s}get _$AU(){return this._$AM._$AU}_$AI(e){oe(this,e)}},Ds={M:Vt,P:j,A:Ft,C:1,L:Us,R:vt,D:Ns,V:oe,I:we,H:ae,N:yt,U:bt,B:wt,F:_t},qn=Gt.litHtmlPolyfillSupport;qn?.(je,we),(Gt.litHtmlVersions??=[]).push("3.3.3");Hs=(i,e,t)=>{let s=t?.renderBefore??e,n=s._$litPart$;if(n===void 0){let r=t?.renderBefore??null;s._$litPart$=n=new we(e.insertBefore(We(),r),r,void 0,t??{})}return n._$AI(i),n}});var Xt,O,jn,zs=f(()=>{ft();ft();G();G();Xt=globalThis,O=class extends q{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let e=super.createRenderRoot();return this.renderOptions.renderBefore??=e.firstChild,e}update(e){let t=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(e),this._$Do=Hs(t,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return R}};O._$litElement$=!0,O.finalized=!0,Xt.litElementHydrateSupport?.({LitElement:O});jn=Xt.litElementPolyfillSupport;jn?.({LitElement:O});(Xt.litElementVersions??=[]).push("4.2.2")});var Bs=f(()=>{});var E=f(()=>{ft();G();zs();Bs()});var Is,ye,X,xt=f(()=>{Is={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},ye=i=>(...e)=>({_$litDirective$:i,values:e}),X=class{constructor(e){}get _$AU(){return this._$AM._$AU}_$AT(e,t,s){this._$Ct=e,this._$AM=t,this._$Ci=s}_$AS(e,t){return this.update(e,t)}update(e,t){return this.render(...t)}}});var ro,Gn,Ws,qs=f(()=>{G();({I:ro}=Ds),Gn={},Ws=(i,e=Gn)=>i._$AH=e});var kt,js=f(()=>{G();xt();qs();kt=ye(class extends X{constructor(){super(...arguments),this.key=m}render(i,e){return this.key=i,e}update(i,[e,t]){return e!==this.key&&(Ws(i),this.key=e),t}})});var Zt=f(()=>{js()});var Vs,Vn,Ge,Gs,Qt,Fs,fo,$o,Ks=f(()=>{G();Vs=Symbol.for(""),Vn=i=>{if(i?.r===Vs)return i?._$litStatic$},Ge=(i,...e)=>({_$litStatic$:e.reduce((t,s,n)=>t+(r=>{if(r._$litStatic$!==void 0)return r._$litStatic$;throw Error(`Value passed to 'literal' function must be a 'literal' result: ${r}. Use 'unsafeStatic' to pass non-literal values, but
            take care to ensure page security.`)})(s)+i[n+1],i[0]),r:Vs}),Gs=new Map,Qt=i=>(e,...t)=>{let s=t.length,n,r,o=[],a=[],l,c=0,d=!1;for(;c<s;){for(l=e[c];c<s&&(r=t[c],(n=Vn(r))!==void 0);)l+=n+e[++c],d=!0;c!==s&&a.push(r),o.push(l),c++}if(c===s&&o.push(e[s]),d){let h=o.join("$$lit$$");(e=Gs.get(h))===void 0&&(o.raw=o,Gs.set(h,e=o)),t=a}return i(e,...t)},Fs=Qt(p),fo=Qt(_),$o=Qt(Os)});var Ys=f(()=>{Ks()});var Ve,Xs,Zs=f(()=>{Ve=i=>["","einmal","zweimal","dreimal"][i]||`${i}-mal`,Xs={named:i=>`\u201E${i}\u201C`,percent:i=>`${i}\xA0%`,bpm:"/min",perMinute:"/min",loading:"Wird geladen \u2026",retry:"Erneut versuchen",showAll:i=>`Alle ${i} anzeigen`,showFewer:"Weniger anzeigen",chartHint:"F\xFCr Details antippen oder darauf zeigen",simulated:"Simuliert",simulatedHint:"Dieses Bett ist eine Simulation. Niemand hat diese N\xE4chte geschlafen.",views:{night:"Nacht",trends:"Verlauf",live:"Live",health:"Gesundheit"},editor:{description:"Wie du geschlafen hast und was dich geweckt hat, mit Verlauf und Live-Ansicht.",labels:{sleeper:"Person",view:"Ansicht"},helpers:{sleeper:"Leer lassen, um zwischen allen Personen zu wechseln.",view:"Womit die Karte sich \xF6ffnet."},badSleeper:"sleeper muss die Ger\xE4te-ID einer Person sein",badView:i=>`view muss einer dieser Werte sein: ${i}`},notices:{noBed:["Kein Bett vorhanden","F\xFCge Sleep Radar unter Einstellungen, Ger\xE4te & Dienste hinzu. Ist es schon dort, startet das Bett vielleicht noch oder ist f\xFCr dein Konto verborgen."],sleeperGone:["Diese Person ist nicht verf\xFCgbar","Vielleicht startet ihr Bett noch. Wurde sie entfernt, w\xE4hle in den Einstellungen der Karte eine andere."],noNights:["Noch keine Nacht","Deine erste Nacht steht hier, wenn du aufwachst."],noTrends:["Keine N\xE4chte in diesem Zeitraum","Der Verlauf erscheint nach der ersten Nacht."],paused:["Die Aufzeichnung pausiert","Schalte die Aufzeichnung des Betts ein, um es live zu sehen."],offline:["Kein Signal vom Bett","Pr\xFCfe, ob der Sensor Strom hat und im Netzwerk ist."],forbidden:["Kein Zugriff","Dein Konto darf diese Person nicht sehen."],failed:["Das lie\xDF sich nicht laden","Vielleicht startet Sleep Radar noch."]},stages:{out_of_bed:"Nicht im Bett",awake:"Wach",rem:"REM",light_sleep:"Leichtschlaf",deep_sleep:"Tiefschlaf",asleep:"Schlaf",unknown:"Keine Daten"},lanes:{heart_bpm:"Puls",breaths_per_min:"Atmung",pauses:"Atempausen",snoring_s:"Schnarchen",coughs:"Husten",sound_db:"Lautst\xE4rke",light_lx:"Licht",temperature_c:"Temperatur"},figures:{bedtime:"Ins Bett",fellAsleep:"Eingeschlafen",woke:"Aufgewacht",inBed:"Im Bett",latency:"Einschlafdauer",wakings:"Wachphasen",efficiency:"Effizienz",regularity:"Schwankung"},causes:{sound:"ein Ger\xE4usch",sound_baby:"ein weinendes Baby",sound_cough:"ein Husten",sound_dog:"ein Hund",sound_snore:"ein Schnarchen",sound_speech:"eine Stimme",light:"ein Licht",temperature:"eine Temperatur\xE4nderung",temperature_rose:"ein Temperaturanstieg",temperature_fell:"ein Temperaturabfall",humidity:"eine \xC4nderung der Luftfeuchte",motion:"eine Bewegung im Zimmer",partner:"eine Bewegung neben dir",partner_coughed:"ein Husten neben dir",partner_snored:"das Schnarchen neben dir",partner_talked:"das Reden neben dir",cough:"dein Husten",door:"eine T\xFCr",cover:"ein Rollladen",climate:"die Heizung oder K\xFChlung",media:"ein Medienger\xE4t",appliance:"ein Ger\xE4t",doorbell:"die T\xFCrklingel",other:"etwas im Haus"},actions:{on:"eingeschaltet",off:"ausgeschaltet",opened:"ge\xF6ffnet",opening:"ge\xF6ffnet",closed:"geschlossen",closing:"geschlossen",locked:"verriegelt",unlocked:"entriegelt",heating:"begann zu heizen",cooling:"begann zu k\xFChlen",playing:"begann zu spielen",started:"gestartet",triggered:"ausgel\xF6st",detected:"hat etwas erkannt",rose:"gestiegen",fell:"gefallen"},night:{titles:{last_night:"Letzte Nacht",in_progress:"Bisher",night:"Nacht",nap:"Nickerchen"},previous:"Vorige Nacht",next:"N\xE4chste Nacht",asleep:i=>`${i} Schlaf.`,wokeYou:(i,e)=>`${i} hat dich ${Ve(e)} geweckt.`,wokeUnexplained:i=>`Du bist ${Ve(i)} ohne klaren Grund aufgewacht.`,sleptThrough:"Du hast durchgeschlafen.",noWakingSeen:"Kein Aufwachen erkannt.",usual:"Etwa so lange wie sonst.",more:i=>`${i} mehr als sonst.`,less:i=>`${i} weniger als sonst.`,gap:(i,e)=>`${i} ohne Daten; ${e} der Nacht sind erfasst.`,homeTime:i=>`Es gilt die Uhrzeit zu Hause (${i}).`,score:"Punkte",scoreOf:i=>`Schlafwert ${i} von 100`,chart:"Die Nacht, Minute f\xFCr Minute",mean:"\xD8",upTo:i=>`bis ${i}`,woke:"Aufgewacht",whatWokeYou:"Was dich geweckt hat",noCause:"Kein klarer Grund",awakeFor:i=>`${i} wach`,endOfSleep:"Ende deines Schlafs",leftBed:"aufgestanden",via:i=>`davor ${i}`,alsoPossible:i=>`oder vielleicht ${i}`},trends:{span:"Zeitraum",nights:i=>`${i} N\xE4chte`,average:i=>`${i} pro Nacht.`,basis:i=>i===1?"Aus einer Nacht.":`Aus ${i} N\xE4chten.`,rhythm:{regular:"Du schl\xE4fst zu festen Zeiten.",fair:"Deine Zeiten sind recht regelm\xE4\xDFig.",loose:"Deine Zeiten schwanken stark."},sleepTrend:{rising:"Dein Schlaf wird l\xE4nger.",falling:"Dein Schlaf wird k\xFCrzer."},chart:"Zeiten, Dauer und Husten jeder Nacht",timing:"Wann du geschlafen hast",duration:"Schlafdauer",coughs:i=>`${Ve(i)} gehustet`,coughsPerNight:i=>`Im Schnitt ${i}-mal pro Nacht.`,coughTrend:{rising:"Es wird h\xE4ufiger.",falling:"Es wird seltener.",steady:"Das bleibt gleich."},disturbers:"Was dich st\xF6rt",noDisturber:"Nichts hat dich \xF6fter geweckt, als der Zufall erkl\xE4rt.",proven:"Weckt dich",unproven:"Vielleicht Zufall",evidence:(i,e,t)=>`Das geschah ${Ve(i)}, w\xE4hrend du schliefst, und ${Ve(e)} bist du aufgewacht. Der Zufall erg\xE4be ${t??"weniger als 1"}.`,woke:"Aufgewacht",byChance:"Durch Zufall"},advice:{sound:"Schlie\xDFe Fenster oder T\xFCr, oder versuche Ohrst\xF6psel oder ein gleichm\xE4\xDFiges Rauschen.",light:"Dimme es nachts, schirme es ab oder versuche eine Schlafmaske.",too_warm:"Versuche ein k\xFChleres Schlafzimmer oder eine leichtere Decke.",too_cold:"Versuche eine w\xE4rmere Decke, oder lass das Zimmer langsamer ausk\xFChlen.",humidity:"Halte die Luftfeuchte nachts m\xF6glichst gleichm\xE4\xDFig.",motion:"Lass Haustiere drau\xDFen und die Schlafzimmert\xFCr zu.",partner:"Getrennte Decken oder Matratzen \xFCbertragen weniger Bewegung und Ger\xE4usche.",partner_snoring:"Ohrst\xF6psel k\xF6nnen helfen, ebenso die Seitenlage f\xFCr die Person neben dir.",cough:"H\xE4lt der Husten an, hole \xE4rztlichen Rat ein.",door:"Versuche einen T\xFCrd\xE4mpfer oder Filzpolster.",cover:"Verlege den Zeitplan auf die Zeit nach dem Aufstehen.",climate:"Versuche eine Nachtabsenkung, damit nichts anspringt, w\xE4hrend du schl\xE4fst.",media:"Stelle einen Sleep-Timer oder senke nachts die Lautst\xE4rke.",appliance:"Lass das Ger\xE4t tags\xFCber laufen.",doorbell:"Schalte die Klingel stumm, w\xE4hrend du schl\xE4fst.",other:"Versuche, das zu vermeiden, w\xE4hrend du schl\xE4fst.",raise_humidity:"Du hustest in trockenen N\xE4chten mehr; ein Luftbefeuchter kann helfen.",see_clinician:"Geht das so weiter, hole am besten \xE4rztlichen Rat ein."},live:{states:{out_of_bed:"Nicht im Bett.",awake:"Wach.",asleep:"Schl\xE4ft.",unknown:"Noch unklar."},details:{awake:"Im Bett",unknown:"Wartet auf ein klares Signal"},provisional:i=>`${i} (vorl\xE4ufig)`,snoring:"Schnarcht",moving:"Bewegt sich",wave:"Atemkurve",noWave:"Die Kurve erscheint, wenn du still liegst.",placement:"Abstand zum Sensor",signal:["Niemand zu sehen","Schlechtes Signal","Schwaches Signal","Gutes Signal","Sehr gutes Signal"],hints:{nobody:"Lege dich wie zum Schlafen hin, um die Ausrichtung zu pr\xFCfen.",moving:"Liege eine halbe Minute still, um das Signal zu beurteilen.",weak:"Richte den Sensor auf deine Brust, r\xFCcke ihn n\xE4her und r\xE4ume weg, was dazwischen steht.",good:"Der Sensor steht gut."}},health:{respiratory:"Atemwegsstatus, letzte 7 Tage",status:{low:"Nichts Auff\xE4lliges.",medium:"Im Auge behalten.",high:"Bitte beachten.",unknown:"Noch zu fr\xFCh."},levels:{low:"Niedrig",medium:"Mittel",high:"Hoch",unknown:"Unbekannt"},parts:{coughs:"Husten",breathlessness:"Kurzatmigkeit",waking_activity:"Weniger Aktivit\xE4t",sleep_quality:"Unruhiger Schlaf"},notMedical:"Eine Wellness-Information, keine Diagnose.",energy:"Aktivit\xE4tsenergie heute",since:i=>`Seit ${i}.`,noActivity:"Noch keine Aktivit\xE4t erfasst.",activities:{lying:"Liegen",sitting:"Sitzen",standing:"Stehen",walking:"Gehen",stairs:"Treppen",running:"Laufen",cycling:"Radfahren",other:"Anderes"}}}});function Fn(i){return/['’]s\b|s['’] |^(the|my|our) /i.test(i)?i:`the ${/^\p{Lu}\P{Lu}*$/u.test(i)?i.toLowerCase():i}`}var St,Jt,es,Qs=f(()=>{St=i=>["","once","twice"][i]||`${i} times`,Jt=(i,e)=>`${i} ${e}${i===1?"":"s"}`;es={named:Fn,percent:i=>`${i}%`,bpm:"bpm",perMinute:"/min",loading:"Loading\u2026",retry:"Try again",showAll:i=>`Show all ${i}`,showFewer:"Show fewer",chartHint:"Tap or hover for detail",simulated:"Simulated",simulatedHint:"This bed is a simulation. Nobody slept these nights.",views:{night:"Night",trends:"Trends",live:"Live",health:"Health"},editor:{description:"How you slept and what woke you, with trends and a live view.",labels:{sleeper:"Sleeper",view:"View"},helpers:{sleeper:"Leave empty to switch between all sleepers.",view:"What the card opens on."},badSleeper:"sleeper must be the id of a sleeper's device",badView:i=>`view must be one of ${i}`},notices:{noBed:["No bed to show","Add Sleep Radar under Settings, Devices & services. If it is there already, the bed may still be starting, or be hidden from your account."],sleeperGone:["This sleeper is not available","Their bed may still be starting. If they were removed, choose another sleeper in the card's settings."],noNights:["No night yet","Your first night will be here when you wake up."],noTrends:["No nights in this period","Trends appear after the first night."],paused:["Tracking is paused","Turn on the bed's tracking switch to see it live."],offline:["No signal from the bed","Check that the sensor has power and is on the network."],forbidden:["No access","Your account may not see this sleeper."],failed:["That could not be loaded","Sleep Radar may still be starting."]},stages:{out_of_bed:"Out of bed",awake:"Awake",rem:"REM",light_sleep:"Light sleep",deep_sleep:"Deep sleep",asleep:"Asleep",unknown:"No data"},lanes:{heart_bpm:"Heart rate",breaths_per_min:"Breathing",pauses:"Breathing pauses",snoring_s:"Snoring",coughs:"Coughs",sound_db:"Sound",light_lx:"Light",temperature_c:"Temperature"},figures:{bedtime:"Bedtime",fellAsleep:"Fell asleep",woke:"Woke up",inBed:"In bed",latency:"Time to sleep",wakings:"Wakings",efficiency:"Efficiency",regularity:"Regularity"},causes:{sound:"a noise",sound_baby:"a crying baby",sound_cough:"a cough",sound_dog:"a dog",sound_snore:"snoring",sound_speech:"talking",light:"a light",temperature:"a change in temperature",temperature_rose:"a rise in temperature",temperature_fell:"a fall in temperature",humidity:"a change in humidity",motion:"movement in the room",partner:"your partner moving",partner_coughed:"your partner's cough",partner_snored:"your partner's snoring",partner_talked:"your partner talking",cough:"your cough",door:"a door",cover:"a blind",climate:"the heating or cooling",media:"a media player",appliance:"an appliance",doorbell:"the doorbell",other:"something in the house"},actions:{on:"switched on",off:"switched off",opened:"opened",opening:"opened",closed:"closed",closing:"closed",locked:"locked",unlocked:"unlocked",heating:"started heating",cooling:"started cooling",playing:"started playing",started:"started",triggered:"went off",detected:"detected something",rose:"rose",fell:"fell"},night:{titles:{last_night:"Last night",in_progress:"So far",night:"Night",nap:"Nap"},previous:"Previous night",next:"Next night",asleep:i=>`${i} asleep.`,wokeYou:(i,e)=>`${i} woke you ${St(e)}.`,wokeUnexplained:i=>`You woke ${St(i)}, with no clear cause.`,sleptThrough:"You slept through.",noWakingSeen:"No waking was seen.",usual:"About as long as usual.",more:i=>`${i} more than usual.`,less:i=>`${i} less than usual.`,gap:(i,e)=>`No data for ${i}; ${e} of the night was seen.`,homeTime:i=>`Times are those at home (${i}).`,score:"Score",scoreOf:i=>`Sleep score ${i} of 100`,chart:"The night, minute by minute",mean:"avg",upTo:i=>`up to ${i}`,woke:"Woke up",whatWokeYou:"What woke you",noCause:"No clear cause",awakeFor:i=>`awake ${i}`,endOfSleep:"end of your sleep",leftBed:"left the bed",via:i=>`after ${i}`,alsoPossible:i=>`or perhaps ${i}`},trends:{span:"Period",nights:i=>Jt(i,"night"),average:i=>`${i} a night.`,basis:i=>`From ${Jt(i,"night")}.`,rhythm:{regular:"You keep regular hours.",fair:"Your hours are fairly regular.",loose:"Your hours vary a lot."},sleepTrend:{rising:"Your sleep is getting longer.",falling:"Your sleep is getting shorter."},chart:"Each night's timing, duration and coughs",timing:"When you slept",duration:"Time asleep",coughs:i=>Jt(i,"cough"),coughsPerNight:i=>`${i} a night on average.`,coughTrend:{rising:"They are getting more frequent.",falling:"They are getting rarer.",steady:"That is holding steady."},disturbers:"What disturbs you",noDisturber:"Nothing has woken you more often than chance would explain.",proven:"Wakes you",unproven:"Could be chance",evidence:(i,e,t)=>`It happened ${St(i)} while you slept, and you woke ${St(e)}. Chance would give ${t??"under 1"}.`,woke:"You woke",byChance:"By chance"},advice:{sound:"Try closing the window or door, earplugs, or a steady background sound.",light:"Dim or shade it at night, or try a sleep mask.",too_warm:"Try a cooler bedroom or a lighter duvet.",too_cold:"Try a warmer duvet, or keep the room from cooling so quickly.",humidity:"Try to keep the humidity steadier at night.",motion:"Try keeping pets out and the bedroom door closed.",partner:"Separate duvets or mattresses pass on less movement and noise.",partner_snoring:"Earplugs may help, and so may your partner lying on their side.",cough:"If the cough lasts, talk to a clinician.",door:"Try a soft closer or felt pads on it.",cover:"Move its schedule to after you get up.",climate:"Try a night setback, so that it does not start while you sleep.",media:"Set a sleep timer, or lower its volume at night.",appliance:"Schedule it for the daytime.",doorbell:"Mute it while you sleep.",other:"Try keeping it from happening while you sleep.",raise_humidity:"You cough more on dry nights, so a humidifier may help.",see_clinician:"If that goes on, consider seeing a clinician."},live:{states:{out_of_bed:"Out of bed.",awake:"Awake.",asleep:"Asleep.",unknown:"Not sure yet."},details:{awake:"In bed",unknown:"Waiting for a clear signal"},provisional:i=>`${i} (provisional)`,snoring:"Snoring",moving:"Moving",wave:"Breathing wave",noWave:"The wave appears when you lie still.",placement:"Distance from the sensor",signal:["Nobody in view","Poor signal","Weak signal","Good signal","Excellent signal"],hints:{nobody:"To check the aim, lie down as you would to sleep.",moving:"Lie still for half a minute to judge the signal.",weak:"Aim the sensor at your chest, move it closer, and clear what is in between.",good:"The sensor is well placed."}},health:{respiratory:"Respiratory status, last 7 days",status:{low:"Nothing unusual.",medium:"Worth watching.",high:"Needs attention.",unknown:"Too early to say."},levels:{low:"Low",medium:"Medium",high:"High",unknown:"Unknown"},parts:{coughs:"Coughs",breathlessness:"Breathlessness",waking_activity:"Loss of activity",sleep_quality:"Broken sleep"},notMedical:"Wellness information, not a diagnosis.",energy:"Active energy today",since:i=>`Since ${i}.`,noActivity:"No activity recorded yet.",activities:{lying:"Lying",sitting:"Sitting",standing:"Standing",walking:"Walking",stairs:"Stairs",running:"Running",cycling:"Cycling",other:"Other"}}}});function ts(i){return Kn[i?.split("-")[0]]??es}function be(){return ts(document.documentElement.lang)}var Kn,At=f(()=>{Zs();Qs();Kn={en:es,de:Xs}});function ss({sleeper:i,view:e}){if(i!=null&&typeof i!="string")throw new Error(be().editor.badSleeper);if(e!=null&&!_e.includes(e))throw new Error(be().editor.badView(_e.join(", ")))}function Js(){let i=be(),e=_e.map(s=>({value:s,label:i.views[s]}));return{schema:[{name:"sleeper",selector:{device:{filter:["Sleeper","Sleeper (simulated)"].map(s=>({integration:"sleep_radar",model:s}))}}},{name:"view",selector:{select:{mode:"dropdown",options:e}}}],computeLabel:({name:s})=>i.editor.labels[s],computeHelper:({name:s})=>i.editor.helpers[s],assertConfig:ss}}var _e,ei=f(()=>{At();_e=["night","trends","live","health"]});var le,J,Z,ce,Q,xe,he,ke,Se=f(()=>{J=class{constructor(e){x(this,"value");x(this,"error");w(this,le);this.host=e}async load(e,t,s){let n=JSON.stringify([t,s]);if(n===u(this,le))return;M(this,le,n);let r,o;try{r=await e.sendMessagePromise(t)}catch(a){o=a}n===u(this,le)&&(JSON.stringify(r)!==JSON.stringify(this.value)&&(this.value=r),this.error=o,this.host.requestUpdate())}retry(){M(this,le,void 0),this.host.requestUpdate()}};le=new WeakMap;ke=class{constructor(e,t){x(this,"error");w(this,Z);w(this,ce);w(this,Q);w(this,xe);w(this,he,()=>{clearTimeout(u(this,xe));let e=u(this,Z).subscribeMessage(t=>{e===u(this,Q)&&(this.error=void 0,this.onEvent(t),this.host.requestUpdate())},{...u(this,ce)},{resubscribe:!1});M(this,Q,e),e.catch(t=>{e===u(this,Q)&&(this.error=t,M(this,xe,setTimeout(u(this,he),3e3)),this.host.requestUpdate())})});this.host=e,this.onEvent=t,e.addController(this)}follow(e,t){let s=JSON.stringify(t)===JSON.stringify(u(this,ce));!this.host.isConnected||s&&e===u(this,Z)||(this.hostDisconnected(),M(this,Z,e),M(this,ce,t),e.addEventListener("ready",u(this,he)),u(this,he).call(this))}hostConnected(){this.host.requestUpdate()}hostDisconnected(){clearTimeout(u(this,xe)),u(this,Z)?.removeEventListener("ready",u(this,he)),u(this,Q)?.then(e=>e()).catch(()=>{}),M(this,Z,M(this,ce,M(this,Q,void 0)))}};Z=new WeakMap,ce=new WeakMap,Q=new WeakMap,xe=new WeakMap,he=new WeakMap});function U(i,[e,t],s=m){return p`<div class="notice" role="status">
    <span class="bubble"><ha-icon icon=${i}></ha-icon></span>
    <h3>${e}</h3>
    <p class="quiet">${t}</p>
    ${s}
  </div>`}function H(i,e,t){if(e.code==="unauthorized")return U("mdi:lock-outline",i.notices.forbidden);let s=t?p`<button @click=${t}>${i.retry}</button>`:m;return U("mdi:alert-circle-outline",i.notices.failed,s)}function z(i){return p`<div class="notice quiet" role="status">${i.loading}</div>`}var Et,de=f(()=>{E();Et=b`
  .notice {
    display: grid;
    place-content: center;
    justify-items: center;
    min-height: 220px;
    padding: 16px;
    text-align: center;
  }
  .notice .bubble {
    --tint: var(--light);
    width: 56px;
    height: 56px;
    margin-bottom: 14px;
  }
  .notice ha-icon {
    --mdc-icon-size: 28px;
  }
  .notice h3 {
    margin-bottom: 4px;
    font-size: 1.15rem;
  }
  .notice p {
    max-width: 22em;
  }
  .notice button {
    margin-top: 12px;
    background: var(--well);
  }
`});var ti,Ae,Tt=f(()=>{E();ti=b`
  :host {
    --awake: #e8903a;
    --rem: #2fb2d6;
    --light: #5585ee;
    --deep: #4638b5;
    --heart: #dd5675;
    --breath: #1f9e8f;
    --room: #7d8799;
    --lamp: #d3a017;
    --good: #2a9461;
    --bad: #d2483f;
  }
  :host([dark]) {
    --awake: #f5ad63;
    --rem: #6fd3ee;
    --light: #6497f7;
    --deep: #7461ea;
    --heart: #f2819b;
    --breath: #4cc9b9;
    --room: #9aa5b8;
    --lamp: #ebc556;
    --good: #5cc48f;
    --bad: #f27d74;
  }
  :host {
    --text: var(--primary-text-color);
    --quiet: var(--secondary-text-color);
    --paper: var(--card-background-color);
    --rule: color-mix(in srgb, var(--text) 9%, transparent);
    --well: color-mix(in srgb, var(--text) 4.5%, transparent);
  }
`,Ae=b`
  :host {
    display: block;
    min-width: 0;
    color: var(--text);
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  * {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  dl,
  dd,
  ul {
    margin: 0;
    padding: 0;
  }
  ul {
    list-style: none;
  }
  h2 {
    font-size: 1.2rem;
    font-weight: 400;
    line-height: 1.35;
  }
  h2 strong {
    display: block;
    margin-bottom: 2px;
    font-size: 2.15rem;
    font-weight: 500;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }
  h3 {
    margin-bottom: 10px;
    font-size: 1rem;
    font-weight: 500;
  }
  .quiet {
    color: var(--quiet);
    font-size: 0.92rem;
    line-height: 1.4;
  }
  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 20px;
  }
  .lead {
    display: grid;
    gap: 6px;
  }
  /* Three parts in a column, or on a wide card the chart beside the other two. */
  @container (min-width: 760px) {
    .spread {
      grid-template: auto 1fr / minmax(320px, 2fr) minmax(0, 3fr);
      column-gap: 40px;
    }
    .spread > :nth-child(2) {
      grid-area: 1 / 2 / 3;
    }
  }
  button {
    min-height: 40px;
    padding: 0 12px;
    border: 0;
    border-radius: 20px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  button:hover:not([aria-disabled="true"]) {
    background: var(--well);
  }
  button[aria-disabled="true"] {
    opacity: 0.3;
    cursor: default;
  }
  :focus-visible,
  label:has(:focus-visible) {
    outline: 2px solid var(--primary-color);
    outline-offset: 2px;
  }
  ha-icon {
    --mdc-icon-size: 20px;
    display: inline-flex;
    flex: none;
  }
  .bubble {
    --tint: var(--awake);
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--tint) 18%, var(--paper));
    color: color-mix(in srgb, var(--tint) 65%, var(--text));
  }
  .bubble.plain {
    --tint: var(--room);
  }
  svg {
    display: block;
    overflow: visible;
  }
  svg text {
    fill: var(--quiet);
    font-size: 0.82rem;
  }
  svg .value {
    fill: var(--text);
    font-weight: 500;
  }
  svg .rule {
    stroke: var(--rule);
  }
  @media (prefers-reduced-motion: reduce) {
    * {
      animation: none !important;
      transition: none !important;
    }
  }
`});function Fe({name:i,label:e,options:t,selected:s,onSelect:n}){return p`<div class="choice ${i}" role="radiogroup" aria-label=${e}>
    ${t.map(([r,o])=>p`<label>
          <input
            type="radio"
            name=${i}
            .checked=${r===s}
            @change=${()=>n(r)}
          />
          <span>${o}</span>
        </label>`)}
  </div>`}var Mt,Pt=f(()=>{E();Mt=b`
  .choice {
    display: flex;
    flex-wrap: wrap;
    max-width: 100%;
    padding: 3px;
    border-radius: 20px;
    background: var(--well);
  }
  .choice label {
    position: relative;
    flex: 1 1 auto;
    min-width: 0;
    padding: 0 13px;
    border-radius: 17px;
    color: var(--quiet);
    line-height: 34px;
    text-align: center;
    transition: background 0.15s;
  }
  .choice span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .choice input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  .choice label:has(:checked) {
    background: color-mix(in srgb, var(--light) 18%, var(--paper));
    color: var(--text);
    font-weight: 500;
  }
`});function Ee(i){let e=i.filter(([,s])=>s),t=e.length===4||e.length===2?2:3;return p`<dl class="figures of-${t}">
    ${e.map(([s,n])=>p`<div>
          <dt class="quiet">${s}</dt>
          <dd>${n}</dd>
        </div>`)}
  </dl>`}function is(i,e){return i==null?void 0:e(i)}var si,Ke=f(()=>{E();si=b`
  .figures {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 12px 8px;
    padding: 14px 16px;
    border-radius: 14px;
    background: var(--well);
    overflow-wrap: normal;
  }
  .figures.of-2 {
    grid-template-columns: 1fr 1fr;
  }
  .figures dt {
    font-size: 0.85rem;
  }
  .figures dd {
    font-size: 1.15rem;
    font-weight: 500;
    white-space: nowrap;
  }
`});var P,Ye=f(()=>{E();Tt();Pt();Ke();de();P=class extends O{command(e,t={}){return{type:`sleep_radar/${e}`,sleeper:this.sleeper.id,...t}}every(e,t){let s;this.addController({hostConnected:()=>s=setInterval(t,e),hostDisconnected:()=>clearInterval(s)})}};x(P,"properties",{connection:{},locale:{},sleeper:{}}),x(P,"styles",[Ae,Mt,si,Et])});var ii,Yn,V,ni=f(()=>{G();xt();ii="important",Yn=" !"+ii,V=ye(class extends X{constructor(i){if(super(i),i.type!==Is.ATTRIBUTE||i.name!=="style"||i.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(i){return Object.keys(i).reduce((e,t)=>{let s=i[t];return s==null?e:e+`${t=t.includes("-")?t:t.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${s};`},"")}update(i,[e]){let{style:t}=i.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(e)),this.render(e);for(let s of this.ft)e[s]==null&&(this.ft.delete(s),s.includes("-")?t.removeProperty(s):t[s]=null);for(let s in e){let n=e[s];if(n!=null){this.ft.add(s);let r=typeof n=="string"&&n.endsWith(Yn);s.includes("-")||r?t.setProperty(s,r?n.slice(0,-11):n,r?ii:""):t[s]=n}}return R}})});var Xe=f(()=>{ni()});function Xn(i,e,t){let s=i.at(-1).end_s,n=r=>`${100*r/(s-e)}%`;return p`<svg width="100%" height=${ue+18} aria-hidden="true">
    <line x2="100%" y1=${ue} y2=${ue} class="rule" />
    ${i.map(({activity:r,start_s:o,end_s:a})=>{let[,l,c]=ri[r];return _`<rect x=${n(o-e)} width=${n(a-o)}
        y=${ue*(1-c)} height=${ue*c} rx="2"
        fill="var(--${l})">
        <title>${t.words.health.activities[r]}, ${t.timeRange(o,a)}</title>
      </rect>`})}
    <text y=${ue+16}>${t.time(e)}</text>
    <text x="100%" y=${ue+16} text-anchor="end">
      ${t.time(s)}
    </text>
  </svg>`}function oi({day_started_s:i,active_kcal:e,activities:t,stretches:s},n){let{health:r}=n.words,o=c=>n.amount(c,"kcal"),a=Math.min(i??1/0,s[0]?.start_s??1/0),l=({activity:c,duration_s:d,active_kcal:h})=>{let[v,y]=ri[c];return p`<li>
      <span class="bubble" style=${V({"--tint":`var(--${y})`})}>
        <ha-icon icon="mdi:${v}"></ha-icon>
      </span>
      ${r.activities[c]}
      <span class="quiet">${n.duration(d)}</span>
      <b>${o(h)}</b>
    </li>`};return p`<section class="stack">
    <div class="lead">
      <p class="quiet">${r.energy}</p>
      <h2>
        ${s.length?p`<strong>${o(e)}</strong>
                ${r.since(n.time(a))}`:r.noActivity}
      </h2>
    </div>
    ${s.length?Xn(s,a,n):m}
    <ul class="activities">
      ${t.map(l)}
    </ul>
  </section>`}var ue,ri,ai,li=f(()=>{E();Xe();ue=44,ri={lying:["bed-outline","room",.08],sitting:["seat-outline","room",.16],standing:["human-male","deep",.28],other:["dots-horizontal","lamp",.4],walking:["walk","breath",.55],stairs:["stairs","awake",.7],cycling:["bike","light",.85],running:["run","heart",1]};ai=b`
  .activities li {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 4px 0;
  }
  .activities b {
    margin-inline-start: auto;
    font-weight: 500;
  }
`});var Zn,Qn,pe,Nt,ci,Ct,hi=f(()=>{E();Se();de();Ye();li();Zn=3e4,Qn={low:"check-circle-outline",medium:"alert-circle-outline",high:"alert",unknown:"circle-outline"},Ct=class extends P{constructor(){super();w(this,Nt);w(this,pe,new J(this));this.every(Zn,()=>u(this,pe).retry())}willUpdate(){let t=this.command("health",{language:this.locale.language});u(this,pe).load(this.connection,t,this.sleeper.revision)}render(){let{words:t}=this.locale,{value:s,error:n}=u(this,pe);return n?H(t,n,()=>u(this,pe).retry()):s?p`<div class="panels">
      ${s.respiratory?$(this,Nt,ci).call(this,s.respiratory):m}
      ${s.energy?oi(s.energy,this.locale):m}
    </div>`:z(t)}};pe=new WeakMap,Nt=new WeakSet,ci=function({status:t,parts:s,reasons:n}){let{health:r}=this.locale.words,o=([a,l])=>p`<div>
        <dt class="quiet">${r.parts[a]}</dt>
        <dd class=${l}>
          <ha-icon icon="mdi:${Qn[l]}"></ha-icon>
          ${r.levels[l]}
        </dd>
      </div>`;return p`<section class="stack">
      <div class="lead">
        <p class="quiet">${r.respiratory}</p>
        <h2><strong>${r.status[t??"unknown"]}</strong></h2>
        ${n.map(a=>p`<p>${a}</p>`)}
      </div>
      <dl class="figures of-2">
        ${Object.entries(s).map(([a,l])=>o([a,l??"unknown"]))}
      </dl>
      <p class="quiet">${r.notMedical}</p>
    </section>`},x(Ct,"styles",[P.styles,ai,b`
      .panels {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 320px), 1fr));
        gap: 28px 40px;
        padding-top: 8px;
      }
      .panels .stack {
        gap: 14px;
      }
      .figures dd {
        display: flex;
        align-items: center;
        gap: 6px;
        font-size: 1rem;
      }
      dd ha-icon {
        color: var(--room);
      }
      .low ha-icon {
        color: var(--good);
      }
      .medium ha-icon {
        color: var(--lamp);
      }
      .high ha-icon {
        color: var(--bad);
      }
    `]);customElements.define("sleep-radar-health",Ct)});function Ze(i){return er[i]??i}function di(i){let e=[];return i.map(Ze).forEach((t,s)=>{e.at(-1)?.stage===t?e.at(-1).to=s+1:e.push({stage:t,from:s,to:s+1})}),e}function ui(i,e,t){let s=[],n;for(let r=0;r<i.length;r+=e){let o=i.slice(r,r+e).filter(l=>l!=null);if(!o.length){n=void 0;continue}n||s.push(n=[]);let a=(r+Math.min(r+e,i.length))/2;n.push([a,t(o)])}return s}function pi(i,e,t){let s=[];for(let n of i){let r=s.at(-1);r&&e(n)-e(r[0])<t?r.push(n):s.push([n])}return s}function mi(i,e,t,s){let n=Jn.find(a=>(e-i)/a<=t)??86400,r=[],o=Math.ceil(i/900)*900;for(let a=o;a<=e;a+=900){let l=s.wall(a),c=!r.length||a-r.at(-1).timeS>n/2;if(l%n!==0||!c)continue;let d=n<3600?s.clock(l):s.hour(l);r.push({timeS:a,label:d})}return r}var Jn,er,ns,rs,Qe=f(()=>{Jn=[1,2,4,8,12,16,24,48,96].map(i=>i*900),er={n1:"light_sleep",n2:"light_sleep",n3:"deep_sleep"};ns=i=>Math.max(...i),rs=i=>i.reduce((e,t)=>e+t)/i.length});function $i(i,e,t){let s=Math.max(tr,e?.[1]??0,...i.map(({distance_m:h})=>h+.2)),n=h=>gi+(sr-gi)*h/s,r=h=>`${n(h)}%`,o=(t.feet?2:.5)/t.perMetre,a=Math.floor(s/o),l=Array.from({length:a},(h,v)=>(v+1)*o),d=i.map(h=>`${h.name} ${t.distance(h.distance_m,2)}`).join(", ")||t.words.live.signal[0];return p`<div class="placement" role="img" aria-label=${d}>
    <span class="bubble"><ha-icon icon="mdi:radar"></ha-icon></span>
    <svg width="100%" height="116">
      ${e?_`<rect x=${r(e[0])} y=${Te-20} height="40" rx="10"
            width="${n(e[1])-n(e[0])}%" class="zone" />`:m}
      <line
        x1=${r(0)}
        x2=${r(s)}
        y1=${Te}
        y2=${Te}
        class="beam"
      />
      ${l.map(h=>_`
          <line x1=${r(h)} x2=${r(h)} y1="88" y2="93" stroke="var(--quiet)" />
          <text x=${r(h)} y="108">${t.distance(h,t.feet?0:1)}</text>`)}
      ${i.map(({name:h,distance_m:v,selected:y})=>{let k=r(v),S=[...h],C=S.length>fi?`${S.slice(0,fi-1).join("")}\u2026`:h;return _`<g class=${y?"selected":""}>
          <circle cx=${k} cy=${Te} r="15" class="halo" />
          <circle cx=${k} cy=${Te} r="7" class="body" />
          <text x=${k} y="17" class="value">${C}</text>
          <text x=${k} y="33">${t.distance(v,2)}</text>
        </g>`})}
    </svg>
  </div>`}var tr,gi,sr,Te,fi,vi,wi=f(()=>{E();tr=2,[gi,sr]=[9,94],Te=62,fi=14;vi=b`
  .placement {
    position: relative;
  }
  .placement .bubble {
    --tint: var(--light);
    position: absolute;
    top: ${Te-18}px;
  }
  .placement text {
    text-anchor: middle;
  }
  .zone {
    fill: var(--light);
    opacity: 0.1;
  }
  .beam {
    stroke: var(--light);
    stroke-dasharray: 1 5;
    stroke-linecap: round;
    stroke-width: 2;
  }
  .halo {
    fill: none;
  }
  .body {
    fill: var(--paper);
    stroke: var(--light);
    stroke-width: 2;
  }
  .selected .halo {
    fill: var(--light);
    opacity: 0.25;
  }
  .selected .body {
    fill: var(--light);
  }
`});function nr(i,e){let t=[],s;for(let{time_s:n,chest_mm:r}of i){if(!r.length||n<e-Me-1)continue;n!==s&&t.push([]);let o=a=>e-n-a/r.length;t.at(-1).push(...r.map((a,l)=>[o(l),a])),s=n+1}return t}function yi(i,e){let t=i.at(-1)?.time_s+1,s=nr(i,t);if(!s.length)return p`<p class="wave empty quiet">${e.live.noWave}</p>`;let n=s.flat().map(([,d])=>d),[r,o]=[Math.min(...n),Math.max(...n)],a=Math.max(ir,o-r),l=([d,h])=>`${Me-d},${50-76*(h-(r+o)/2)/a}`,c=s.map(d=>`M${d.map(l).join("L")}`);return p`<div class="wave" role="img" aria-label=${e.live.wave}>
    ${kt(t,p`<svg viewBox="0 0 ${Me} 100" preserveAspectRatio="none">
        <path d=${c.join("")} />
      </svg>`)}
  </div>`}var Me,ir,bi,_i=f(()=>{E();Zt();Me=30,ir=1;bi=b`
  .wave {
    overflow: hidden;
    height: 104px;
  }
  .wave:not(.empty) {
    mask-image: linear-gradient(to right, transparent, #000 30%);
  }
  .wave.empty {
    display: grid;
    place-items: center;
    padding: 0 16px;
    border-radius: 14px;
    background: var(--well);
    text-align: center;
  }
  .wave svg {
    width: 100%;
    height: 100%;
    animation: slide 1s linear;
  }
  .wave path {
    fill: none;
    stroke: var(--breath);
    stroke-width: 2.5;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  @keyframes slide {
    from {
      transform: translateX(${100/Me}%);
    }
  }
`});var rr,Je,Pe,et,ee,xi,ki,Si,Rt,Ai=f(()=>{E();Se();Qe();Ke();de();Ye();wi();_i();rr=[.25,.5,.75],Rt=class extends P{constructor(){super(...arguments);w(this,ee);w(this,Je);w(this,Pe,[]);w(this,et,new ke(this,t=>{M(this,Je,t);let s=t.wave[0]?.time_s??1/0;M(this,Pe,u(this,Pe).filter(({time_s:n})=>n<s).concat(t.wave).slice(-2*Me))}))}willUpdate(){u(this,et).follow(this.connection,this.command("live"))}render(){let{words:t}=this.locale,{error:s}=u(this,et),n=u(this,Je);if(s)return H(t,s);if(!n)return z(t);if(!n.tracking)return U("mdi:pause",t.notices.paused);if(!n.state)return U("mdi:access-point-off",t.notices.offline);let{state:r}=n,o=p`<div class="stack">
      <section>
        <h3>${t.live.wave}</h3>
        ${yi(u(this,Pe),t)}
      </section>
      <section>
        <h3>${t.live.placement}</h3>
        ${$i(n.seen,n.zone_m,this.locale)}
      </section>
    </div>`;return p`<div class="stack ${n.has_radar?"spread":""}">
      <div class="stack now">${$(this,ee,xi).call(this,r)}${$(this,ee,ki).call(this,n)}</div>
      ${n.has_radar?o:m} ${$(this,ee,Si).call(this,n)}
    </div>`}};Je=new WeakMap,Pe=new WeakMap,et=new WeakMap,ee=new WeakSet,xi=function({state:t,stage:s,moving:n,snoring:r}){let{live:o,stages:a}=this.locale.words,l=[t==="asleep"&&!["asleep","unknown"].includes(s)?o.provisional(a[Ze(s)]):o.details[t],r&&o.snoring,n&&o.moving];return p`<h2>
      <strong aria-live="polite">${o.states[t]}</strong>
      ${l.filter(Boolean).join(" \xB7 ")}
    </h2>`},ki=function({state:t,feeds:s}){let{locale:n}=this,{words:r}=n,o=(c,d)=>c==null?"\u2013":n.amount(c,d),a=(c,d)=>s.includes(c)&&d,l=[[r.lanes.breaths_per_min,a("breathing",o(t.breaths_per_min,r.perMinute))],[r.lanes.heart_bpm,a("heart",o(t.heart_bpm,r.bpm))],[r.lanes.coughs,a("sound",n.number(t.coughs))]];return l.some(([,c])=>c)?Ee(l):m},Si=function({state:{state:t,quality:s,moving:n},has_radar:r}){if(!r)return m;let{live:o}=this.locale.words,a=t!=="out_of_bed"&&s!=null,l=a?1+rr.filter(d=>s>=d).length:0,c=a?n?"moving":l>2?"good":"weak":"nobody";return p`<section class="signal">
      <span class="bars" aria-hidden="true">
        ${[1,2,3,4].map(d=>p`<i class=${d<=l?"on":""}></i>`)}
      </span>
      <div>
        <p>${o.signal[l]}</p>
        <p class="quiet">${o.hints[c]}</p>
      </div>
    </section>`},x(Rt,"styles",[P.styles,vi,bi,b`
      .now {
        padding-top: 8px;
      }
      .signal {
        display: flex;
        align-items: start;
        gap: 14px;
      }
      .bars {
        display: flex;
        align-items: end;
        gap: 3px;
        margin-top: 6px;
      }
      .bars i {
        width: 6px;
        height: 24px;
        border-radius: 2px;
        background: var(--rule);
      }
      .bars i:nth-child(1) {
        height: 9px;
      }
      .bars i:nth-child(2) {
        height: 14px;
      }
      .bars i:nth-child(3) {
        height: 19px;
      }
      .bars .on {
        background: var(--breath);
      }
    `]);customElements.define("sleep-radar-live",Rt)});var Lt,or,Ei,ar,Ot,os=f(()=>{At();Lt=86400,or=3.28084,Ei="\xA0",ar={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},Ot=class{constructor({locale:e,config:t}){let{language:s,number_format:n,time_format:r}=e,o=(h,v)=>new Intl.DateTimeFormat(h,{timeZone:t.time_zone,...v}),a=r==="system"?void 0:s,l={12:!0,24:!1}[r]??o(a,{hour:"numeric"}).resolvedOptions().hour12,c=l?"h12":"h23",d={hour:l?"numeric":"2-digit",minute:"2-digit"};this.language=s,this.words=ts(s),this.zone=t.time_zone,this.fahrenheit=t.unit_system.temperature==="\xB0F",this.feet=t.unit_system.length==="mi",this.numberTag=n==="system"?void 0:ar[n]??s,this.grouping=n!=="none",this.formats={time:o(s,{...d,hourCycle:c}),clock:o(s,{...d,hourCycle:c,timeZone:"UTC"}),hour:o(s,{...l?{hour:"numeric"}:d,hourCycle:c,timeZone:"UTC"}),day:o(s,{weekday:"short",day:"numeric",month:"short"}),date:o(s,{day:"numeric",month:"short",timeZone:"UTC"}),weekday:o(s,{weekday:"short",timeZone:"UTC"}),offset:o("en-US",{timeZoneName:"longOffset"})}}time(e){return this.formats.time.format(e*1e3)}timeRange(e,t){return`${this.time(e)} \u2013 ${this.time(t)}`}dayRange(e,t){return this.formats.day.formatRange(e*1e3,t*1e3)}wall(e){let t=this.formats.offset.format(e*1e3),[,s,n,r]=t.match(/GMT([+-])(\d+):(\d+)/)??[];return e+(s?`${s}1`*(n*3600+r*60):0)}clock(e){return this.formats.clock.format(e*1e3)}hour(e){return this.formats.hour.format(e*1e3)}date(e){return this.formats.date.format(e*1e3)}weekday(e){return this.formats.weekday.format(e*1e3)}isAway(e){let t=-60*new Date(e*1e3).getTimezoneOffset();return Math.round(this.wall(e)-e)!==t}number(e,t=0){return e.toLocaleString(this.numberTag,{minimumFractionDigits:t,maximumFractionDigits:t,useGrouping:this.grouping})}amount(e,t,s=0){return this.number(e,s)+Ei+t}percent(e){return this.words.percent(this.number(100*e))}duration(e){if(e>0&&e<59.5)return this.amount(e,"s");let t=Math.round(e/60),[s,n]=[Math.floor(t/60),t%60];if(!s)return this.amount(n,"min");let r=n?Ei+String(n).padStart(2,"0"):"";return this.amount(s,"h")+r}temperature(e){return this.temperatureChange(e+(this.fahrenheit?32/1.8:0))}temperatureChange(e){return this.fahrenheit?this.amount(e*1.8,"\xB0F",1):this.amount(e,"\xB0C",1)}get perMetre(){return this.feet?or:1}distance(e,t=1){return this.amount(e*this.perMetre,this.feet?"ft":"m",t)}}});function as(i,{kind:e,action:t}){return i[`${e}_${t}`]??i[e]??i.other}function Ce(i){return`mdi:${i?as(lr,i):"help"}`}function tt(i){return i.charAt(0).toUpperCase()+i.slice(1)}function Ut(i,e){return i.name?e.named(i.name):as(e.causes,i)}function Ne(i,e){return i?i.name||tt(as(e.causes,i)):e.night.noCause}function Dt({kind:i,name:e,action:t,change:s},n){if(s!=null&&i in Ti)return(s<0?"\u2212":"+")+Ti[i](Math.abs(s),n);let{actions:r}=n.words;return e&&Object.hasOwn(r,t)?r[t]:void 0}var lr,Ti,st=f(()=>{lr={sound:"volume-high",sound_baby:"baby-face-outline",sound_dog:"dog",light:"lightbulb-on-outline",temperature:"thermometer",humidity:"water-percent",motion:"motion-sensor",partner:"account-multiple-outline",cough:"lungs",door:"door-open",cover:"window-shutter",climate:"radiator",media:"speaker",appliance:"power-plug-outline",doorbell:"bell-ring-outline",other:"home-outline"},Ti={sound:(i,e)=>e.amount(i,"dB"),light:(i,e)=>e.amount(i,"lx"),temperature:(i,e)=>e.temperatureChange(i),humidity:(i,e)=>e.percent(i/100)}});var it,F,ls,Mi,Pi,B,cs=f(()=>{E();Tt();B=class extends O{constructor(){super(...arguments);w(this,F);x(this,"inset",0);w(this,it,new ResizeObserver(([{contentRect:t}])=>{this.width=Math.floor(t.width)}))}connectedCallback(){super.connectedCallback(),u(this,it).observe(this)}disconnectedCallback(){super.disconnectedCallback(),u(this,it).disconnect()}leap(t,s){return t+s*Math.ceil(this.slots/10)}slotAt(t){return Math.floor((t-this.inset)/(this.width-this.inset)*this.slots)}moveTo(t){this.cursor=Math.max(0,Math.min(this.slots-1,t))}render(){return this.width?p`<div
      class="chart"
      role="slider"
      tabindex="0"
      aria-label=${this.label}
      aria-valuemin="0"
      aria-valuemax=${this.slots-1}
      aria-valuenow=${this.cursor??0}
      aria-valuetext=${this.describe(this.cursor??0)}
      @pointerdown=${$(this,F,ls)}
      @pointermove=${$(this,F,ls)}
      @pointerleave=${$(this,F,Mi)}
      @keydown=${$(this,F,Pi)}
      @blur=${()=>this.cursor=void 0}
    >
      ${this.draw()}
    </div>`:m}};it=new WeakMap,F=new WeakSet,ls=function({clientX:t,clientY:s}){let{left:n,top:r}=this.getBoundingClientRect();this.moveTo(this.slotAt(t-n,s-r))},Mi=function({pointerType:t}){t==="mouse"&&(this.cursor=void 0)},Pi=function(t){let s=this.cursor??-1,n={ArrowLeft:s-1,ArrowRight:s+1,PageUp:this.leap(s,-1),PageDown:this.leap(s,1),Home:0,End:this.slots-1}[t.key];t.key==="Escape"&&(this.cursor=void 0),n!==void 0&&(t.preventDefault(),this.moveTo(n))},x(B,"properties",{locale:{},label:{},width:{state:!0},cursor:{state:!0}}),x(B,"styles",[Ae,b`
      .chart {
        position: relative;
        border-radius: 2px;
        touch-action: pan-y;
        user-select: none;
      }
      .chart:focus-visible {
        outline-offset: 8px;
      }
      /* Out of the flow, so that its fixed width cannot stop the card shrinking. */
      .canvas {
        position: relative;
      }
      .canvas > svg {
        position: absolute;
      }
      .readout {
        overflow: hidden;
        height: 24px;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .readout b {
        color: var(--text);
        font-weight: 500;
      }
      .label {
        paint-order: stroke;
        stroke: var(--paper);
        stroke-width: 4px;
        stroke-linejoin: round;
      }
    `])});function ur(i){let e=s=>i.some(n=>n.stage===s),t=["rem","light_sleep","deep_sleep"];return t.some(e)?["awake",...t,...e("asleep")?["asleep"]:[]]:["awake","asleep"]}function Ni(i,{x:e,width:t,top:s,locale:n}){let{least:r,most:o,perWidth:a}=hr,l=Math.round(Math.min(o,Math.max(r,a*t))),c=Ci+l+cr,d=di(i),h=ur(d),v=g=>g==="out_of_bed"?"awake":g,y=g=>s+h.indexOf(v(g))*c+Ci,k=d.slice(1).map(({stage:g,from:T},Y)=>{let W=d[Y].stage;return g==="unknown"||W==="unknown"?"":`M${e(T)},${y(W)+l/2}V${y(g)+l/2}`}),S=d.filter(({stage:g})=>g!=="unknown").map(({stage:g,from:T,to:Y})=>{let W=Math.max(dr,e(Y)-e(T)),He=g==="out_of_bed";return _`<rect x=${e(T)} y=${y(g)} width=${W} height=${l}
        rx=${Math.min(4,W/2)} fill=${He?"var(--paper)":hs[g]}
        stroke=${He?hs.awake:"none"} />`}),C=g=>d.filter(({stage:T})=>T===g).reduce((T,{from:Y,to:W})=>T+(W-Y)*30,0);return{height:h.length*c,gaps:d.filter(({stage:g})=>g==="unknown"),marks:_`
      ${h.map(g=>_`<rect y=${y(g)} width=${t} height=${l} rx="4"
          fill=${hs[g]} opacity="0.07" />`)}
      <path d=${k.join("")} stroke="var(--light)" opacity="0.28" />
      ${S}`,labels:h.map(g=>_`<text class="label" y=${y(g)-5}>${n.words.stages[g]}
        <tspan class="value" dx="3">${n.duration(C(g))}</tspan></text>`)}}var Ci,cr,hr,dr,hs,Ri=f(()=>{E();Qe();Ci=17,cr=5,hr={least:17,most:26,perWidth:.045},dr=2,hs={awake:"var(--awake)",rem:"var(--rem)",light_sleep:"var(--light)",deep_sleep:"var(--deep)",asleep:"var(--light)"}});function fr(i,e,t,s){let{colour:n,span:r,peaks:o,text:a,scale:l=h=>h}=gr[i],c=e.filter(h=>h!=null);if(!c.length)return[];let d=({x:h,width:v,top:y})=>{let k=Math.ceil(e.length*(o?mr:pr)/v),S=ui(e,k,o?ns:rs),C=S.flat().map(([,ve])=>l(ve)),[g,T]=[Math.min(...C),Math.max(...C)],Y=Math.max(r,T-g),W=o?g:(g+T-Y)/2,He=y+us,Tn=ve=>He-1-(l(ve)-W)/Y*(us-2);return S.map(ve=>{let $s=ve.map(([Pn,Cn])=>`${h(Pn)},${Tn(Cn).toFixed(1)}`).join("L"),Mn=`V${He}H${h(ve[0][0])}Z`;return _`<path d="M${$s}${Mn}" fill=${n} opacity="0.1" />
        <path class="curve" d="M${$s}h0" stroke=${n} />`})};return{key:i,height:us,summary:o?s.words.night.upTo(a(ns(c),s)):`${s.words.night.mean} ${a(t??rs(c),s)}`,at:h=>e[h]==null?"\u2013":a(e[h],s),draw:d}}function Oi(i,e,t,s,n){return e.some(Boolean)?{key:i,height:ps,summary:s,at:o=>n(e[o]??0),draw:({x:o,width:a,top:l})=>{let c=Math.max(1.5,o(1)),d=e.map((h,v)=>h?`M${o(v)},${l}h${c}v${ps}h${-c}Z`:"");return _`<rect y=${l} width=${a} height=${ps} rx="2" fill="var(--well)" />
      <path d=${d.join("")} fill=${t} />`}}:[]}function Li({summary:i,timeline:e,coughs:t,pauses:s},n){let r=(c,d,h)=>{let v=e.stages.map(()=>0);for(let{start_s:k}of d){let S=Math.floor((k-i.start_s)/30);S in v&&(v[S]+=1)}let y=k=>n.number(k);return Oi(c,v,h,y(d.length),y)},o=c=>fr(c,e[c],i[c],n),a=c=>n.duration(c),l=a(i.snoring_s??0);return[o("heart_bpm"),o("breaths_per_min"),r("pauses",s,"var(--breath)"),Oi("snoring_s",e.snoring_s,"var(--deep)",l,a),r("coughs",t,"var(--heart)"),o("sound_db"),o("light_lx"),o("temperature_c")].flat()}function Ui(i,e){let t=e.top;return{lanes:i.map(n=>{let r=t+ds-5,o=n.draw({...e,top:t+ds});return t+=ds+n.height,{...n,labelY:r,marks:o}}),bottom:t}}var ds,us,ps,pr,mr,gr,Di=f(()=>{E();Qe();ds=23,us=22,ps=9,pr=4,mr=2,gr={heart_bpm:{colour:"var(--heart)",span:12,text:(i,e)=>e.amount(i,e.words.bpm)},breaths_per_min:{colour:"var(--breath)",span:5,text:(i,e)=>e.amount(i,e.words.perMinute,1)},sound_db:{colour:"var(--room)",span:20,peaks:!0,text:(i,e)=>e.amount(i,"dB")},light_lx:{colour:"var(--lamp)",span:3,peaks:!0,scale:i=>Math.log1p(Math.max(0,i)),text:(i,e)=>e.amount(i,"lx")},temperature_c:{colour:"var(--awake)",span:2,text:(i,e)=>e.temperature(i)}}});var D,$r,vr,wr,yr,Oe,Le,me,I,K,N,ms,Hi,zi,Bi,Ii,nt,Wi=f(()=>{E();Xe();st();cs();Qe();Ri();Di();D=26,$r=22,vr=62,wr=5,yr=56,nt=class extends B{constructor(){super(...arguments);w(this,N);w(this,Oe);w(this,Le,t=>this.night.summary.start_s+t*30);w(this,me,t=>(t-this.night.summary.start_s)/30);w(this,I,t=>Math.round(10*this.width*t/this.slots)/10);w(this,K,({onset_s:t})=>Math.min(this.slots-1,Math.floor(u(this,me).call(this,t))))}get slots(){return this.night.timeline.stages.length}showWaking(t){this.moveTo(u(this,K).call(this,t))}leap(t,s){let n=this.night.awakenings.map(u(this,K));return s>0?n.find(r=>r>t)??this.slots:n.findLast(r=>r<t)??0}slotAt(t,s){let n=s<2*D?D/2:wr,r=l=>Math.abs(u(this,I).call(this,l)-t),o=this.night.awakenings.map(u(this,K)),[a]=o.sort((l,c)=>r(l)-r(c));return r(a)<=n?a:super.slotAt(t)}describe(t){let{lanes:s}=this.locale.words,n=u(this,Oe).lanes.map(r=>`${s[r.key]} ${r.at(t)}`);return[...$(this,N,ms).call(this,t),...n].join(", ")}willUpdate(t){t.has("night")&&(this.cursor=void 0);let s=["night","width","locale"].some(n=>t.has(n));this.width&&s&&M(this,Oe,$(this,N,Hi).call(this))}draw(){let{lanes:t,pins:s,under:n,over:r,top:o,bottom:a}=u(this,Oe),{cursor:l,width:c}=this,{words:d}=this.locale,h=l!==void 0,[v,...y]=h?$(this,N,ms).call(this,l):[];return p`<p class="readout quiet">
        ${h?p`<b>${v}</b> · ${y.join(" \xB7 ")}`:d.chartHint}
      </p>
      <div class="canvas" style=${V({height:`${a}px`})}>
        <svg width=${c} height=${a} aria-hidden="true">
          <pattern
            id="hatch"
            width="6"
            height="6"
            patternUnits="userSpaceOnUse"
            patternTransform="rotate(45)"
          >
            <rect width="1.5" height="6" fill="var(--rule)" />
          </pattern>
          ${n}
          ${h?_`<path d="M${u(this,I).call(this,l+.5)},${o}V${a}" stroke="var(--text)" />`:m}
          ${r}
          ${t.map(({key:k,labelY:S,summary:C,at:g})=>_`
              <text class="label" y=${S}>${d.lanes[k]}
                <tspan class="value" dx="3">${h?g(l):C}</tspan>
              </text>`)}
        </svg>
        ${s.map(k=>$(this,N,Ii).call(this,k))}
      </div>`}};Oe=new WeakMap,Le=new WeakMap,me=new WeakMap,I=new WeakMap,K=new WeakMap,N=new WeakSet,ms=function(t){let{words:s}=this.locale,n=this.night.awakenings.findLast(a=>u(this,K).call(this,a)===t||u(this,K).call(this,a)<t&&t<Math.floor(u(this,me).call(this,a.end_s))),r=s.stages[Ze(this.night.timeline.stages[t])],o=n&&u(this,K).call(this,n)===t;return[this.locale.time(o?n.onset_s:u(this,Le).call(this,t)),o?s.night.woke:r,...n?[Ne(n.causes[0],s)]:[]]},Hi=function(){let{night:t,locale:s,width:n}=this,r={x:u(this,I),width:n,locale:s},o=t.awakenings.some(g=>g.causes.length||!g.last)?D+4:0,a=Ni(t.timeline.stages,{...r,top:o}),l=o+a.height,{lanes:c,bottom:d}=Ui(Li(t,s),{...r,top:l+$r}),h=g=>u(this,I).call(this,u(this,me).call(this,g.onset_s)),v=t.awakenings.filter(({causes:g})=>g.length),y=pi(v,h,D+2).map(g=>({x:h(g[0]),cause:g[0].causes[0],count:g.length})),k=t.awakenings.filter(g=>!g.causes.length&&!g.last),S=_`
      ${a.gaps.map(g=>$(this,N,zi).call(this,g,o,l,d))}
      ${y.map(({x:g})=>_`<path class="thread" d="M${g},${D}V${d}" />`)}
      ${k.map(g=>_`<circle class="unexplained" cx=${h(g)} cy=${D/2} r="3" />`)}
      ${a.marks}${c.map(({marks:g})=>g)}`,C=_`${a.labels}${$(this,N,Bi).call(this,l)}`;return{lanes:c,pins:y,under:S,over:C,top:o,bottom:d}},zi=function({from:t,to:s},n,r,o){let[a,l]=[u(this,I).call(this,t),u(this,I).call(this,s)],c=_`<text class="label" x=${(a+l)/2} y=${(n+r)/2+11}
      text-anchor="middle">${this.locale.words.stages.unknown}</text>`;return _`<rect class="gap" x=${a} y=${n} width=${l-a}
        height=${o-n} fill="url(#hatch)" />
      ${l-a>yr?c:m}`},Bi=function(t){let s=this.width/vr;return mi(u(this,Le).call(this,0),u(this,Le).call(this,this.slots),s,this.locale).map(({timeS:n,label:r})=>{let o=u(this,I).call(this,u(this,me).call(this,n)),a=o<12?"start":o>this.width-12?"end":"middle";return _`<path d="M${o},${t-2}v4" stroke="var(--quiet)" />
          <text class="label" x=${o} y=${t+15} text-anchor=${a}>${r}</text>`})},Ii=function({x:t,cause:s,count:n}){let r=Math.min(this.width-D/4,Math.max(D/4,t));return p`<span
      class="pin bubble"
      style=${V({left:`${r-D/2}px`})}
    >
      <ha-icon icon=${Ce(s)}></ha-icon>
      ${n>1?p`<small>${n}</small>`:m}
    </span>`},x(nt,"properties",{night:{}}),x(nt,"styles",[B.styles,b`
      .curve {
        fill: none;
        stroke-width: 1.4;
        stroke-linecap: round;
        stroke-linejoin: round;
      }
      .thread {
        stroke: var(--awake);
        stroke-dasharray: 2 3;
        opacity: 0.7;
      }
      .unexplained {
        fill: var(--paper);
        stroke: var(--room);
        stroke-width: 1.5;
      }
      .pin {
        position: absolute;
        width: ${D}px;
        height: ${D}px;
      }
      .pin ha-icon {
        --mdc-icon-size: 16px;
      }
      .pin small {
        position: absolute;
        top: -5px;
        right: -3px;
        min-width: 14px;
        border-radius: 7px;
        background: var(--text);
        color: var(--paper);
        font-size: 10px;
        line-height: 14px;
        text-align: center;
      }
    `]);customElements.define("sleep-radar-night-chart",nt)});function _r(i){let e=new Map;for(let[t]of i.map(({causes:s})=>s)){if(!t)continue;let s=[t.source,t.name||[t.kind,t.action]].join();e.set(s,[t,(e.get(s)?.[1]??0)+1])}return[...e.values()].sort((t,s)=>s[1]-t[1])[0]??[]}function ji({summary:i,awakenings:e},t,s){let n=e.filter(({last:l})=>t||!l),[r,o]=_r(n);return r?tt(s.night.wokeYou(Ut(r,s),o)):n.length?s.night.wokeUnexplained(n.length):!t&&i.gap_s<qi?s.night.sleptThrough:s.night.noWakingSeen}function Gi({summary:i},e,t){let{night:s}=t.words,n=[];if(i.gap_s>=qi){let r=t.percent(i.coverage);n.push(s.gap(t.duration(i.gap_s),r))}else if(e!=null){let r=i.total_sleep_s-e,o=t.duration(Math.abs(r)),a=Math.abs(r)<br;n.push(a?s.usual:r>0?s.more(o):s.less(o))}return t.isAway(i.start_s)&&n.push(s.homeTime(t.zone)),n}function xr(i,e){return i.kind==="cough"?e.causes.sound_cough:Ut(i,e)}function Vi(i,e,t){let{words:s}=t,[n,...r]=i.causes,o=a=>Ut(a,s);return[n&&Dt(n,t),i.last&&!e?s.night.endOfSleep:s.night.awakeFor(t.duration(i.end_s-i.onset_s)),i.left_bed&&!i.last&&s.night.leftBed,n?.via&&s.night.via(xr(n.via,s)),r.length&&s.night.alsoPossible(r.map(o).join(", "))].filter(Boolean)}var br,qi,Fi=f(()=>{st();br=900,qi=300});function Ki(i,e){return p`<div
    class="score"
    role="img"
    aria-label=${e.night.scoreOf(i)}
  >
    <svg viewBox="0 0 80 80">
      <linearGradient id="dusk">
        <stop offset="0" stop-color="var(--rem)" />
        <stop offset="1" stop-color="var(--deep)" />
      </linearGradient>
      <circle cx="40" cy="40" r="36.5" stroke="var(--rule)" />
      <circle
        cx="40"
        cy="40"
        r="36.5"
        stroke="url(#dusk)"
        pathLength="100"
        stroke-dasharray="${i} 100"
      />
    </svg>
    <b>${i}</b>
    <span class="quiet">${e.night.score}</span>
  </div>`}var Yi,Xi=f(()=>{E();Yi=b`
  .score {
    position: relative;
    display: grid;
    flex: none;
    place-content: center;
    width: 80px;
    height: 80px;
    text-align: center;
  }
  .score svg {
    position: absolute;
    transform: rotate(-90deg);
  }
  .score circle {
    fill: none;
    stroke-width: 7;
    stroke-linecap: round;
    transition: stroke-dasharray 0.5s;
  }
  .score b {
    font-size: 1.8rem;
    font-weight: 500;
    line-height: 1;
  }
  .score span {
    font-size: 0.78rem;
    line-height: 1.1;
  }
`});var Zi,kr,ge,L,Qi,Ji,en,tn,sn,rt,nn=f(()=>{E();st();Se();Ke();de();Ye();Wi();Fi();Xi();Zi=4,kr=6e4,rt=class extends P{constructor(){super();w(this,L);w(this,ge,new J(this));this.every(kr,()=>u(this,ge).retry())}willUpdate(){let t=this.command("night",{start_s:this.startS});u(this,ge).load(this.connection,t,this.sleeper.revision)}render(){let{words:t}=this.locale,{value:s,error:n}=u(this,ge);return n?H(t,n,()=>u(this,ge).retry()):s?s.night?p`<div class="stack spread">
      <div class="stack">
        <div class="lead">${$(this,L,Qi).call(this,s)}${$(this,L,Ji).call(this,s)}</div>
        ${$(this,L,en).call(this,s)}
      </div>
      <sleep-radar-night-chart
        .night=${s.night}
        .locale=${this.locale}
        .label=${t.night.chart}
      ></sleep-radar-night-chart>
      ${$(this,L,tn).call(this,s)}
    </div>`:U("mdi:weather-night",t.notices.noNights):z(t)}};ge=new WeakMap,L=new WeakSet,Qi=function({night:{summary:t},title:s,previous_s:n,next_s:r}){let{night:o}=this.locale.words,a=(l,c,d)=>p`<button
        aria-label=${d}
        aria-disabled=${l==null}
        @click=${()=>this.startS=l??this.startS}
      >
        <ha-icon icon="mdi:chevron-${c}"></ha-icon>
      </button>`;return p`<nav>
      <p class="quiet">
        <b>${o.titles[s]}</b> ·
        ${this.locale.dayRange(t.start_s,t.end_s)}
      </p>
      ${a(n,"left",o.previous)}
      ${a(r,"right",o.next)}
    </nav>`},Ji=function({night:t,title:s,usual_sleep_s:n}){let{locale:r}=this,{words:o}=r,{total_sleep_s:a,score:l}=t.summary,c=s==="in_progress";return p`<div class="headline" aria-live="polite">
      <div class="lead">
        <h2>
          <strong>${o.night.asleep(r.duration(a))}</strong>
          ${ji(t,c,o)}
        </h2>
        <p class="quiet">${Gi(t,n,r).join(" ")}</p>
      </div>
      ${l==null||c?m:Ki(l,o)}
    </div>`},en=function({night:{summary:t,awakenings:s},title:n}){let{locale:r}=this,o=r.words.figures,a=n==="in_progress",l=a?s.length:t.awakenings;return Ee([[o.fellAsleep,r.time(t.fell_asleep_s)],[o.woke,a?"\u2013":r.time(t.woke_s)],[o.inBed,r.duration(t.time_in_bed_s)],[o.latency,r.duration(t.latency_s)],[o.wakings,r.number(l)],[o.efficiency,r.percent(t.efficiency)]])},tn=function({night:t,title:s}){let n=s==="in_progress",r=t.awakenings.filter(c=>n||!c.last||c.causes.length);if(!r.length)return m;let{words:o}=this.locale,a=r.length>Zi+1,l=[...r].sort((c,d)=>!c.causes.length-!d.causes.length).slice(0,a&&!this.unfolded?Zi:void 0).sort((c,d)=>c.onset_s-d.onset_s);return p`<section>
      <h3>${o.night.whatWokeYou}</h3>
      <ul>
        ${l.map(c=>$(this,L,sn).call(this,c,n))}
      </ul>
      ${a?p`<button
              class="more quiet"
              aria-expanded=${!!this.unfolded}
              @click=${()=>this.unfolded=!this.unfolded}
            >
              ${this.unfolded?o.showFewer:o.showAll(r.length)}
            </button>`:m}
    </section>`},sn=function(t,s){let{locale:n}=this,[r]=t.causes,o=()=>this.renderRoot.querySelector("sleep-radar-night-chart"),a=Vi(t,s,n).join(" \xB7 ");return p`<li>
      <button class="waking" @click=${()=>o().showWaking(t)}>
        <span class="bubble ${r?"":"plain"}">
          <ha-icon icon=${Ce(r)}></ha-icon>
        </span>
        <span class="cause">
          ${Ne(r,n.words)}
          <span class="quiet">${tt(a)}</span>
        </span>
        <time class="quiet">${n.time(t.onset_s)}</time>
      </button>
    </li>`},x(rt,"properties",{startS:{state:!0},unfolded:{state:!0}}),x(rt,"styles",[P.styles,Yi,b`
      nav {
        display: flex;
        align-items: center;
        margin: -4px -8px -4px 0;
      }
      nav p {
        flex: 1;
      }
      nav b {
        color: var(--text);
        font-weight: 500;
      }
      nav button {
        display: grid;
        flex: none;
        place-items: center;
        width: 40px;
        padding: 0;
      }
      .headline {
        display: flex;
        align-items: start;
        justify-content: space-between;
        gap: 12px;
      }
      section h3 {
        margin-bottom: 4px;
      }
      .waking {
        display: flex;
        align-items: center;
        gap: 12px;
        width: calc(100% + 16px);
        margin: 0 -8px;
        padding: 6px 8px;
        border-radius: 12px;
        text-align: start;
      }
      .cause {
        display: grid;
        flex: 1;
      }
      time {
        white-space: nowrap;
      }
      .more {
        width: 100%;
      }
    `]);customElements.define("sleep-radar-night",rt)});var Sr,rn,on=f(()=>{G();xt();Sr={},rn=ye(class extends X{constructor(){super(...arguments),this.ot=Sr}render(i,e){return e()}update(i,[e,t]){if(Array.isArray(e)){if(Array.isArray(this.ot)&&this.ot.length===e.length&&e.every((s,n)=>s===this.ot[n]))return R}else if(this.ot===e)return R;return this.ot=Array.isArray(e)?Array.from(e):e,this.render(e,t)}})});var an=f(()=>{on()});function ln({nights:i,trends:e,now_s:t},s){let n=({woke_s:c})=>Math.round((s.wall(c)-e.wake_time_of_day_s)/Lt),r=Math.floor(s.wall(t)/Lt),o=Math.max(r,...i.map(n)),a=Math.min(o-ot+1,...i.map(n)),l=Array.from({length:o-a+1},(c,d)=>({midnightS:(a+d)*Lt,sleeps:[],sleepS:null,coughs:null}));for(let c of i){let d=l[n(c)-a],h=v=>s.wall(v)-d.midnightS;d.sleeps.push({bedS:h(c.start_s),asleepS:h(c.fell_asleep_s),wokeS:h(c.woke_s)}),d.sleepS+=c.total_sleep_s,c.coughs!=null&&(d.coughs+=c.coughs)}return l}var ot,gs=f(()=>{os();ot=7});var Ue,Ar,cn,Er,hn,Tr,Mr,Pr,A,lt,De,Ht,ct,dn,un,pn,at,mn=f(()=>{E();Xe();cs();gs();Ue=3600,Ar=44,cn=124,Er=64,hn=32,Tr=20,Mr=16,Pr=58,at=class extends B{constructor(){super(...arguments);w(this,A);x(this,"inset",42);w(this,De,t=>this.inset+(t+.5)*u(this,A,lt))}get slots(){return this.days.length}willUpdate(t){t.has("days")&&(this.cursor=void 0)}describe(t){let{locale:s}=this,{words:n}=s,{midnightS:r,sleeps:o,sleepS:a,coughs:l}=this.days[t];return[`${s.weekday(r)} ${s.date(r)}`,...o.map(c=>`${s.clock(c.asleepS)} \u2013 ${s.clock(c.wokeS)}`),a==null?n.stages.unknown:s.duration(a),...l?[n.trends.coughs(l)]:[]].join(" \xB7 ")}draw(){let{locale:t,cursor:s,width:n}=this,{trends:r,chartHint:o}=t.words,a=-16,l=(S,C,g)=>{let T=a+Ar;return a=T+C,_`<text class="value" y=${T-14}>${S}</text>${g(T,C)}`},c=(S,C)=>(g,T)=>$(this,A,un).call(this,g,T,S,C),d={step:2*Ue,colour:"var(--deep)",label:S=>t.duration(S)},h={step:5,colour:"var(--heart)",label:S=>t.number(S)},v=[l(r.timing,cn,S=>$(this,A,dn).call(this,S)),l(r.duration,Er,c("sleepS",d)),this.days.some(S=>S.coughs)?l(t.words.lanes.coughs,hn,c("coughs",h)):m],y=a+Tr,k=s!==void 0;return p`<p class="readout quiet">
        ${k?p`<b>${this.describe(s)}</b>`:o}
      </p>
      <div class="canvas" style=${V({height:`${y}px`})}>
        <svg width=${n} height=${y} aria-hidden="true">
          ${k?_`<rect class="cursor" x=${u(this,De).call(this,s-.5)} y="18"
                width=${u(this,A,lt)} height=${a-14} rx="4" />`:m}
          ${v}${$(this,A,pn).call(this,y-2)}
        </svg>
      </div>`}};A=new WeakSet,lt=function(){return(this.width-this.inset)/this.slots},De=new WeakMap,Ht=function(t,s,n,r,o=1){let a=Math.min(Mr,.62*u(this,A,lt));return _`<rect x=${u(this,De).call(this,t)-a/2} y=${s} width=${a}
      height=${Math.max(0,n-s)} rx=${Math.min(5,a/2)} fill=${r}
      opacity=${o} />`},ct=function(t,s){return _`<path class="rule" d="M${this.inset},${t}H${this.width}" />
      <text y=${t+4}>${s}</text>`},dn=function(t){let s=this.days.flatMap(c=>c.sleeps),n=Math.floor(Math.min(...s.map(c=>c.bedS))/Ue),r=Math.ceil(Math.max(...s.map(c=>c.wokeS))/Ue),o=c=>t+cn*(c/Ue-n)/(r-n),a=Math.ceil((r-n)/5),l=Array.from({length:r-n+1},(c,d)=>n+d);return _`
      ${l.filter(c=>c%a===0).map(c=>$(this,A,ct).call(this,o(c*Ue),this.locale.hour(c*Ue)))}
      ${this.days.map(({sleeps:c},d)=>c.map(({bedS:h,asleepS:v,wokeS:y})=>[$(this,A,Ht).call(this,d,o(h),o(y),"var(--light)",.25),$(this,A,Ht).call(this,d,o(v),o(y),"var(--light)")]))}`},un=function(t,s,n,{step:r,colour:o,label:a}){let l=Math.max(...this.days.map(h=>h[n])),c=Math.max(1,Math.ceil(l/r))*r,d=t+s;return _`${$(this,A,ct).call(this,t,a(c))}${$(this,A,ct).call(this,d,"0")}
      ${s>hn?$(this,A,ct).call(this,t+s/2,a(c/2)):m}
      ${this.days.map((h,v)=>{let y=Math.max(2,s*h[n]/c);return h[n]==null?m:$(this,A,Ht).call(this,v,d-y,d,o)})}`},pn=function(t){let{locale:s,days:n}=this,r=n.length<=ot+1,o=r?1:ot*Math.ceil(Pr/u(this,A,lt)/ot);return n.map(({midnightS:a},l)=>{if((n.length-1-l)%o)return m;let c=Math.min(u(this,De).call(this,l),this.width-(r?0:18)),d=r?s.weekday(a):s.date(a);return _`<text x=${c} y=${t} text-anchor="middle">${d}</text>`})},x(at,"properties",{days:{}}),x(at,"styles",[B.styles,b`
      .cursor {
        fill: var(--rule);
      }
    `]);customElements.define("sleep-radar-trends-chart",at)});function Nr({occurrences:i,wakings:e,expected:t},s){let n=r=>V({width:`${100*r/i}%`});return p`<div class="evidence quiet" aria-hidden="true">
    ${s.woke}<span><i style=${n(e)}></i></span> ${s.byChance}
    <span><i class="chance" style=${n(t)}></i></span>
  </div>`}function Rr(i,e){let{trends:t,advice:s}=e.words,{passes:n,occurrences:r,wakings:o,expected:a}=i,l=a<.5?null:e.number(a);return p`<li>
    <span class="bubble ${n?"":"plain"}">
      <ha-icon icon=${Ce(i)}></ha-icon>
    </span>
    <div class="lead">
      <p class="title">
        <span>
          ${Ne(i,e.words)}
          <span class="quiet">${Dt(i,e)}</span>
        </span>
        <span class="verdict ${n?"":"quiet"}">
          ${n?t.proven:t.unproven}
        </span>
      </p>
      <p class="quiet">${t.evidence(r,o,l)}</p>
      ${n?p`${Nr(i,t)}
              <p>${s[i.advice]??s.other}</p>`:m}
    </div>
  </li>`}function gn(i,e){let{trends:t}=e.words,s=i.filter(({passes:r})=>r),n=i.filter(({passes:r})=>!r).slice(0,Cr);return p`<section class="disturbers">
    <h3>${t.disturbers}</h3>
    ${s.length?m:p`<p class="quiet">${t.noDisturber}</p>`}
    <ul>
      ${[...s,...n].map(r=>Rr(r,e))}
    </ul>
  </section>`}var Cr,fn,$n=f(()=>{E();Xe();st();Cr=3;fn=b`
  .disturbers li {
    display: flex;
    gap: 12px;
    margin-top: 14px;
  }
  .disturbers .lead {
    flex: 1;
    gap: 0;
    line-height: 1.4;
  }
  .title {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 8px;
  }
  .verdict {
    flex: none;
    font-size: 0.85rem;
  }
  .verdict:not(.quiet) {
    padding: 1px 9px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--awake) 22%, var(--paper));
    font-weight: 500;
  }
  .evidence {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 0 10px;
    margin: 6px 0;
    font-size: 0.82rem;
  }
  .evidence span,
  .evidence i {
    display: block;
    min-width: 3px;
    max-width: 100%;
    height: 7px;
    border-radius: 4px;
    background: var(--rule);
  }
  .evidence i {
    background: var(--awake);
  }
  .evidence .chance {
    background: var(--room);
  }
`});var Or,Lr,Ur,fe,te,vn,wn,yn,ht,bn=f(()=>{E();an();Se();Pt();Ke();de();Ye();mn();gs();$n();Or=[7,30,90],Lr=1800,Ur=3600,ht=class extends P{constructor(){super();w(this,te);w(this,fe,new J(this));this.days=30}willUpdate(){let t=this.command("trends",{days:this.days});u(this,fe).load(this.connection,t,this.sleeper.revision)}render(){let{locale:t}=this,{words:s}=t,{value:n}=u(this,fe),r=n?.nights.length?n.trends:void 0;return p`<div class="stack ${r?"spread":""}">
      <div class="stack top">
        ${Fe({name:"span",label:s.trends.span,options:Or.map(o=>[o,s.trends.nights(o)]),selected:this.days,onSelect:o=>this.days=o})}
        ${r?$(this,te,wn).call(this,r):$(this,te,vn).call(this)}
      </div>
      ${r?p`<sleep-radar-trends-chart
                .days=${rn([n,t],()=>ln(n,t))}
                .locale=${t}
                .label=${s.trends.chart}
              ></sleep-radar-trends-chart>
              <div class="stack">
                ${gn(r.disturbers,t)}${$(this,te,yn).call(this,r.coughs)}
              </div>`:m}
    </div>`}};fe=new WeakMap,te=new WeakSet,vn=function(){let{words:t}=this.locale,{value:s,error:n}=u(this,fe);return n?H(t,n,()=>u(this,fe).retry()):s?U("mdi:chart-bar",t.notices.noTrends):z(t)},wn=function(t){let{locale:s}=this,{trends:n,figures:r}=s.words,o=t.irregularity_s,a=o<=Lr?"regular":o<=Ur?"fair":"loose";return p`<div class="lead">
        <h2>
          <strong
            >${n.average(s.duration(t.total_sleep_s))}</strong
          >
          ${o==null?m:n.rhythm[a]}
        </h2>
        <p class="quiet">
          ${n.basis(t.nights)}
          ${n.sleepTrend[t.total_sleep_trend]}
        </p>
      </div>
      ${Ee([[r.bedtime,s.clock(t.bedtime_of_day_s)],[r.woke,s.clock(t.wake_time_of_day_s)],[r.regularity,is(o,l=>`\xB1${s.duration(l)}`)],[s.words.night.score,is(t.score,l=>s.number(l))],[r.wakings,s.number(t.awakenings,1)],[r.efficiency,s.percent(t.efficiency)]])}`},yn=function({per_night:t,count:s,advice:n}){if(!t)return m;let{locale:r}=this,{words:o}=r;return p`<section>
      <h3>${o.lanes.coughs}</h3>
      <p>
        ${o.trends.coughsPerNight(r.number(t,1))}
        ${o.trends.coughTrend[s]}
        ${n.map(a=>o.advice[a]).join(" ")}
      </p>
    </section>`},x(ht,"properties",{days:{state:!0}}),x(ht,"styles",[P.styles,fn,b`
      .top {
        gap: 16px;
      }
      .choice.span {
        justify-self: start;
        padding: 0;
        background: none;
        font-size: 0.92rem;
      }
      .choice.span label:has(:checked) {
        background: var(--rule);
      }
    `]);customElements.define("sleep-radar-trends",ht)});var _n,dt,ut,se,xn,kn,Sn,$e,An=f(()=>{E();Zt();Ys();ei();Se();hi();Ai();os();nn();Pt();de();Tt();bn();_n={night:Ge`sleep-radar-night`,trends:Ge`sleep-radar-trends`,live:Ge`sleep-radar-live`,health:Ge`sleep-radar-health`},$e=class extends O{constructor(){super(...arguments);w(this,se);w(this,dt);w(this,ut,new ke(this,({sleepers:t})=>{this.sleepers=t}))}static getStubConfig(){return{}}setConfig(t){ss(t),this.config=t,this.view=t.view??_e[0]}set hass(t){let{locale:s,config:n}=u(this,dt)??{};(t.locale!==s||t.config!==n)&&(this.locale=new Ot(t)),M(this,dt,t),this.connection=t.connection,this.toggleAttribute("dark",!!t.themes.darkMode)}getCardSize(){return 16}getGridOptions(){return{columns:12,min_columns:12}}willUpdate(){this.connection&&u(this,ut).follow(this.connection,{type:"sleep_radar/sleepers"})}render(){return!this.config||!this.locale?m:p`<ha-card><div class="stack">${$(this,se,xn).call(this)}</div></ha-card>`}};dt=new WeakMap,ut=new WeakMap,se=new WeakSet,xn=function(){let{words:t}=this.locale,{error:s}=u(this,ut);if(!this.sleepers)return s?H(t,s):z(t);let n=this.config.sleeper,r=this.sleepers.filter(({id:c})=>!n||c===n);if(!r.length){let c=n?t.notices.sleeperGone:t.notices.noBed;return U("mdi:bed-outline",c)}let o=r.find(({id:c})=>c===this.sleeperId)??r[0],a=_e.filter(c=>c!=="health"||o.has_health),l=a.includes(this.view)?this.view:a[0];return p`<header>
        ${$(this,se,kn).call(this,r,o)}
        ${Fe({name:"view",label:t.editor.labels.view,options:a.map(c=>[c,t.views[c]]),selected:l,onSelect:c=>this.view=c})}
      </header>
      ${kt(o.id,Fs`<${_n[l]}
          .connection=${this.connection}
          .locale=${this.locale}
          .sleeper=${o}
        ></${_n[l]}>`)}`},kn=function(t,s){let n=l=>t.filter(c=>c.name===l).length>1,r=({name:l,bed:c})=>n(l)?`${l} \xB7 ${c}`:l,o=Fe({name:"sleeper",label:this.locale.words.editor.labels.sleeper,options:t.map(l=>[l.id,r(l)]),selected:s.id,onSelect:l=>this.sleeperId=l}),a=p`<span class="name">${s.name}</span>`;return p`<div class="who">
      ${t.length>1?o:a}${$(this,se,Sn).call(this,t,s)}
    </div>`},Sn=function(t,{bed:s,simulated:n}){let{words:r}=this.locale;return n?p`<span class="simulated" title=${r.simulatedHint}
        >${r.simulated}</span
      >`:t.some(a=>a.bed!==s)?p`<span class="bed quiet">${s}</span>`:m},x($e,"properties",{config:{state:!0},connection:{state:!0},locale:{state:!0},sleepers:{state:!0},sleeperId:{state:!0},view:{state:!0}}),x($e,"getConfigForm",Js),x($e,"styles",[ti,Ae,Mt,Et,b`
      ha-card {
        container-type: inline-size;
        background-image: radial-gradient(
          120% 300px at 100% 0,
          color-mix(in srgb, var(--light) 11%, transparent),
          transparent
        );
      }
      .stack {
        gap: 12px;
        padding: 12px 16px 20px;
      }
      header,
      .who {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 8px;
        min-width: 0;
      }
      header {
        flex-wrap: wrap;
      }
      .who {
        flex: 1 1 100%;
        min-height: 40px;
      }
      .choice.sleeper {
        min-width: 0;
        padding: 0;
        background: none;
      }
      .choice.sleeper label {
        flex-grow: 0;
        max-width: 12em;
      }
      .choice.sleeper label:has(:checked) {
        background: var(--text);
        color: var(--paper);
      }
      .choice.view {
        flex: 1;
      }
      .choice.view label {
        padding: 0 6px;
      }
      .name {
        font-size: 1.15rem;
        font-weight: 500;
      }
      .bed {
        flex-shrink: 100;
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .simulated {
        flex: none;
        padding: 1px 9px;
        border: 1px dashed var(--quiet);
        border-radius: 12px;
        color: var(--quiet);
        font-size: 0.85rem;
      }
      @container (min-width: 760px) {
        .stack {
          gap: 20px;
          padding: 20px 28px 28px;
        }
        .who {
          flex: 0 1 auto;
        }
        .choice.view {
          flex: 0 1 380px;
        }
      }
    `])});var Hr={};function Dr(i,e){let t=i.entities[e];if(t?.platform!=="sleep_radar")return null;let n=i.devices[t.device_id]?.via_device_id?{sleeper:t.device_id}:{};return{config:{type:`custom:${fs}`,...n}}}var fs,En=f(()=>{An();At();fs="sleep-radar-card";customElements.define(fs,$e);(window.customCards??=[]).push({type:fs,name:"Sleep Radar",get description(){return be().editor.description},preview:!0,getEntitySuggestion:Dr})});var zr=["home-assistant","hc-main"];Promise.race(zr.map(i=>customElements.whenDefined(i))).then(()=>{customElements.get("sleep-radar-card")||Promise.resolve().then(()=>(En(),Hr))});
