// Sleep Radar card (MIT), built from card/ by scripts/build-card. See THIRD_PARTY_LICENSES.txt.
var Mn=Object.defineProperty;var gs=n=>{throw TypeError(n)};var Pn=(n,t,e)=>t in n?Mn(n,t,{enumerable:!0,configurable:!0,writable:!0,value:e}):n[t]=e;var f=(n,t,e)=>()=>{if(e)throw e[0];try{return n&&(t=n(n=0)),t}catch(s){throw e=[s],s}};var x=(n,t,e)=>Pn(n,typeof t!="symbol"?t+"":t,e),zt=(n,t,e)=>t.has(n)||gs("Cannot "+e);var u=(n,t,e)=>(zt(n,t,"read from private field"),e?e.call(n):t.get(n)),w=(n,t,e)=>t.has(n)?gs("Cannot add the same private member more than once"):t instanceof WeakSet?t.add(n):t.set(n,e),M=(n,t,e,s)=>(zt(n,t,"write to private field"),s?s.call(n,e):t.set(n,e),e),$=(n,t,e)=>(zt(n,t,"access private method"),e);var pt,mt,Ht,fs,Be,$s,y,vs,Bt,It=f(()=>{pt=globalThis,mt=pt.ShadowRoot&&(pt.ShadyCSS===void 0||pt.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,Ht=Symbol(),fs=new WeakMap,Be=class{constructor(t,e,s){if(this._$cssResult$=!0,s!==Ht)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=t,this.t=e}get styleSheet(){let t=this.o,e=this.t;if(mt&&t===void 0){let s=e!==void 0&&e.length===1;s&&(t=fs.get(e)),t===void 0&&((this.o=t=new CSSStyleSheet).replaceSync(this.cssText),s&&fs.set(e,t))}return t}toString(){return this.cssText}},$s=n=>new Be(typeof n=="string"?n:n+"",void 0,Ht),y=(n,...t)=>{let e=n.length===1?n[0]:t.reduce((s,i,r)=>s+(o=>{if(o._$cssResult$===!0)return o.cssText;if(typeof o=="number")return o;throw Error("Value passed to 'css' function must be a 'css' function result: "+o+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(i)+n[r+1],n[0]);return new Be(e,n,Ht)},vs=(n,t)=>{if(mt)n.adoptedStyleSheets=t.map(e=>e instanceof CSSStyleSheet?e:e.styleSheet);else for(let e of t){let s=document.createElement("style"),i=pt.litNonce;i!==void 0&&s.setAttribute("nonce",i),s.textContent=e.cssText,n.appendChild(s)}},Bt=mt?n=>n:n=>n instanceof CSSStyleSheet?(t=>{let e="";for(let s of t.cssRules)e+=s.cssText;return $s(e)})(n):n});var Cn,Nn,On,Rn,Ln,Un,gt,ws,Dn,zn,Ie,Wt,ys,bs,q,ft=f(()=>{It();It();({is:Cn,defineProperty:Nn,getOwnPropertyDescriptor:On,getOwnPropertyNames:Rn,getOwnPropertySymbols:Ln,getPrototypeOf:Un}=Object),gt=globalThis,ws=gt.trustedTypes,Dn=ws?ws.emptyScript:"",zn=gt.reactiveElementPolyfillSupport,Ie=(n,t)=>n,Wt={toAttribute(n,t){switch(t){case Boolean:n=n?Dn:null;break;case Object:case Array:n=n==null?n:JSON.stringify(n)}return n},fromAttribute(n,t){let e=n;switch(t){case Boolean:e=n!==null;break;case Number:e=n===null?null:Number(n);break;case Object:case Array:try{e=JSON.parse(n)}catch{e=null}}return e}},ys=(n,t)=>!Cn(n,t),bs={attribute:!0,type:String,converter:Wt,reflect:!1,useDefault:!1,hasChanged:ys};Symbol.metadata??=Symbol("metadata"),gt.litPropertyMetadata??=new WeakMap;q=class extends HTMLElement{static addInitializer(t){this._$Ei(),(this.l??=[]).push(t)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(t,e=bs){if(e.state&&(e.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(t)&&((e=Object.create(e)).wrapped=!0),this.elementProperties.set(t,e),!e.noAccessor){let s=Symbol(),i=this.getPropertyDescriptor(t,s,e);i!==void 0&&Nn(this.prototype,t,i)}}static getPropertyDescriptor(t,e,s){let{get:i,set:r}=On(this.prototype,t)??{get(){return this[e]},set(o){this[e]=o}};return{get:i,set(o){let a=i?.call(this);r?.call(this,o),this.requestUpdate(t,a,s)},configurable:!0,enumerable:!0}}static getPropertyOptions(t){return this.elementProperties.get(t)??bs}static _$Ei(){if(this.hasOwnProperty(Ie("elementProperties")))return;let t=Un(this);t.finalize(),t.l!==void 0&&(this.l=[...t.l]),this.elementProperties=new Map(t.elementProperties)}static finalize(){if(this.hasOwnProperty(Ie("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(Ie("properties"))){let e=this.properties,s=[...Rn(e),...Ln(e)];for(let i of s)this.createProperty(i,e[i])}let t=this[Symbol.metadata];if(t!==null){let e=litPropertyMetadata.get(t);if(e!==void 0)for(let[s,i]of e)this.elementProperties.set(s,i)}this._$Eh=new Map;for(let[e,s]of this.elementProperties){let i=this._$Eu(e,s);i!==void 0&&this._$Eh.set(i,e)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(t){let e=[];if(Array.isArray(t)){let s=new Set(t.flat(1/0).reverse());for(let i of s)e.unshift(Bt(i))}else t!==void 0&&e.push(Bt(t));return e}static _$Eu(t,e){let s=e.attribute;return s===!1?void 0:typeof s=="string"?s:typeof t=="string"?t.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(t=>this.enableUpdating=t),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(t=>t(this))}addController(t){(this._$EO??=new Set).add(t),this.renderRoot!==void 0&&this.isConnected&&t.hostConnected?.()}removeController(t){this._$EO?.delete(t)}_$E_(){let t=new Map,e=this.constructor.elementProperties;for(let s of e.keys())this.hasOwnProperty(s)&&(t.set(s,this[s]),delete this[s]);t.size>0&&(this._$Ep=t)}createRenderRoot(){let t=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return vs(t,this.constructor.elementStyles),t}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(t=>t.hostConnected?.())}enableUpdating(t){}disconnectedCallback(){this._$EO?.forEach(t=>t.hostDisconnected?.())}attributeChangedCallback(t,e,s){this._$AK(t,s)}_$ET(t,e){let s=this.constructor.elementProperties.get(t),i=this.constructor._$Eu(t,s);if(i!==void 0&&s.reflect===!0){let r=(s.converter?.toAttribute!==void 0?s.converter:Wt).toAttribute(e,s.type);this._$Em=t,r==null?this.removeAttribute(i):this.setAttribute(i,r),this._$Em=null}}_$AK(t,e){let s=this.constructor,i=s._$Eh.get(t);if(i!==void 0&&this._$Em!==i){let r=s.getPropertyOptions(i),o=typeof r.converter=="function"?{fromAttribute:r.converter}:r.converter?.fromAttribute!==void 0?r.converter:Wt;this._$Em=i;let a=o.fromAttribute(e,r.type);this[i]=a??this._$Ej?.get(i)??a,this._$Em=null}}requestUpdate(t,e,s,i=!1,r){if(t!==void 0){let o=this.constructor;if(i===!1&&(r=this[t]),s??=o.getPropertyOptions(t),!((s.hasChanged??ys)(r,e)||s.useDefault&&s.reflect&&r===this._$Ej?.get(t)&&!this.hasAttribute(o._$Eu(t,s))))return;this.C(t,e,s)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(t,e,{useDefault:s,reflect:i,wrapped:r},o){s&&!(this._$Ej??=new Map).has(t)&&(this._$Ej.set(t,o??e??this[t]),r!==!0||o!==void 0)||(this._$AL.has(t)||(this.hasUpdated||s||(e=void 0),this._$AL.set(t,e)),i===!0&&this._$Em!==t&&(this._$Eq??=new Set).add(t))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(e){Promise.reject(e)}let t=this.scheduleUpdate();return t!=null&&await t,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[i,r]of this._$Ep)this[i]=r;this._$Ep=void 0}let s=this.constructor.elementProperties;if(s.size>0)for(let[i,r]of s){let{wrapped:o}=r,a=this[i];o!==!0||this._$AL.has(i)||a===void 0||this.C(i,void 0,r,a)}}let t=!1,e=this._$AL;try{t=this.shouldUpdate(e),t?(this.willUpdate(e),this._$EO?.forEach(s=>s.hostUpdate?.()),this.update(e)):this._$EM()}catch(s){throw t=!1,this._$EM(),s}t&&this._$AE(e)}willUpdate(t){}_$AE(t){this._$EO?.forEach(e=>e.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(t)),this.updated(t)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(t){return!0}update(t){this._$Eq&&=this._$Eq.forEach(e=>this._$ET(e,this[e])),this._$EM()}updated(t){}firstUpdated(t){}};q.elementStyles=[],q.shadowRootOptions={mode:"open"},q[Ie("elementProperties")]=new Map,q[Ie("finalized")]=new Map,zn?.({ReactiveElement:q}),(gt.reactiveElementVersions??=[]).push("2.1.2")});function Ns(n,t){if(!Ft(n)||!n.hasOwnProperty("raw"))throw Error("invalid template strings array");return xs!==void 0?xs.createHTML(t):t}function oe(n,t,e=n,s){if(t===O)return t;let i=s!==void 0?e._$Co?.[s]:e._$Cl,r=je(t)?void 0:t._$litDirective$;return i?.constructor!==r&&(i?._$AO?.(!1),r===void 0?i=void 0:(i=new r(n),i._$AT(n,e,s)),s!==void 0?(e._$Co??=[])[s]=i:e._$Cl=i),i!==void 0&&(t=oe(n,i._$AS(n,t.values),i,s)),t}var jt,_s,$t,xs,Gt,j,Vt,Hn,re,qe,je,Ft,Ms,qt,We,ks,Ss,ie,As,Es,Ps,Kt,p,_,Cs,O,m,Ts,ne,Os,Ge,vt,we,ae,wt,bt,yt,_t,Rs,Bn,Ls,G=f(()=>{jt=globalThis,_s=n=>n,$t=jt.trustedTypes,xs=$t?$t.createPolicy("lit-html",{createHTML:n=>n}):void 0,Gt="$lit$",j=`lit$${Math.random().toFixed(9).slice(2)}$`,Vt="?"+j,Hn=`<${Vt}>`,re=document,qe=()=>re.createComment(""),je=n=>n===null||typeof n!="object"&&typeof n!="function",Ft=Array.isArray,Ms=n=>Ft(n)||typeof n?.[Symbol.iterator]=="function",qt=`[ 	
\f\r]`,We=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,ks=/-->/g,Ss=/>/g,ie=RegExp(`>|${qt}(?:([^\\s"'>=/]+)(${qt}*=${qt}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),As=/'/g,Es=/"/g,Ps=/^(?:script|style|textarea|title)$/i,Kt=n=>(t,...e)=>({_$litType$:n,strings:t,values:e}),p=Kt(1),_=Kt(2),Cs=Kt(3),O=Symbol.for("lit-noChange"),m=Symbol.for("lit-nothing"),Ts=new WeakMap,ne=re.createTreeWalker(re,129);Os=(n,t)=>{let e=n.length-1,s=[],i,r=t===2?"<svg>":t===3?"<math>":"",o=We;for(let a=0;a<e;a++){let l=n[a],c,h,d=-1,v=0;for(;v<l.length&&(o.lastIndex=v,h=o.exec(l),h!==null);)v=o.lastIndex,o===We?h[1]==="!--"?o=ks:h[1]!==void 0?o=Ss:h[2]!==void 0?(Ps.test(h[2])&&(i=RegExp("</"+h[2],"g")),o=ie):h[3]!==void 0&&(o=ie):o===ie?h[0]===">"?(o=i??We,d=-1):h[1]===void 0?d=-2:(d=o.lastIndex-h[2].length,c=h[1],o=h[3]===void 0?ie:h[3]==='"'?Es:As):o===Es||o===As?o=ie:o===ks||o===Ss?o=We:(o=ie,i=void 0);let b=o===ie&&n[a+1].startsWith("/>")?" ":"";r+=o===We?l+Hn:d>=0?(s.push(c),l.slice(0,d)+Gt+l.slice(d)+j+b):l+j+(d===-2?a:b)}return[Ns(n,r+(n[e]||"<?>")+(t===2?"</svg>":t===3?"</math>":"")),s]},Ge=class n{constructor({strings:t,_$litType$:e},s){let i;this.parts=[];let r=0,o=0,a=t.length-1,l=this.parts,[c,h]=Os(t,e);if(this.el=n.createElement(c,s),ne.currentNode=this.el.content,e===2||e===3){let d=this.el.content.firstChild;d.replaceWith(...d.childNodes)}for(;(i=ne.nextNode())!==null&&l.length<a;){if(i.nodeType===1){if(i.hasAttributes())for(let d of i.getAttributeNames())if(d.endsWith(Gt)){let v=h[o++],b=i.getAttribute(d).split(j),k=/([.?@])?(.*)/.exec(v);l.push({type:1,index:r,name:k[2],strings:b,ctor:k[1]==="."?wt:k[1]==="?"?bt:k[1]==="@"?yt:ae}),i.removeAttribute(d)}else d.startsWith(j)&&(l.push({type:6,index:r}),i.removeAttribute(d));if(Ps.test(i.tagName)){let d=i.textContent.split(j),v=d.length-1;if(v>0){i.textContent=$t?$t.emptyScript:"";for(let b=0;b<v;b++)i.append(d[b],qe()),ne.nextNode(),l.push({type:2,index:++r});i.append(d[v],qe())}}}else if(i.nodeType===8)if(i.data===Vt)l.push({type:2,index:r});else{let d=-1;for(;(d=i.data.indexOf(j,d+1))!==-1;)l.push({type:7,index:r}),d+=j.length-1}r++}}static createElement(t,e){let s=re.createElement("template");return s.innerHTML=t,s}};vt=class{constructor(t,e){this._$AV=[],this._$AN=void 0,this._$AD=t,this._$AM=e}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(t){let{el:{content:e},parts:s}=this._$AD,i=(t?.creationScope??re).importNode(e,!0);ne.currentNode=i;let r=ne.nextNode(),o=0,a=0,l=s[0];for(;l!==void 0;){if(o===l.index){let c;l.type===2?c=new we(r,r.nextSibling,this,t):l.type===1?c=new l.ctor(r,l.name,l.strings,this,t):l.type===6&&(c=new _t(r,this,t)),this._$AV.push(c),l=s[++a]}o!==l?.index&&(r=ne.nextNode(),o++)}return ne.currentNode=re,i}p(t){let e=0;for(let s of this._$AV)s!==void 0&&(s.strings!==void 0?(s._$AI(t,s,e),e+=s.strings.length-2):s._$AI(t[e])),e++}},we=class n{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(t,e,s,i){this.type=2,this._$AH=m,this._$AN=void 0,this._$AA=t,this._$AB=e,this._$AM=s,this.options=i,this._$Cv=i?.isConnected??!0}get parentNode(){let t=this._$AA.parentNode,e=this._$AM;return e!==void 0&&t?.nodeType===11&&(t=e.parentNode),t}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(t,e=this){t=oe(this,t,e),je(t)?t===m||t==null||t===""?(this._$AH!==m&&this._$AR(),this._$AH=m):t!==this._$AH&&t!==O&&this._(t):t._$litType$!==void 0?this.$(t):t.nodeType!==void 0?this.T(t):Ms(t)?this.k(t):this._(t)}O(t){return this._$AA.parentNode.insertBefore(t,this._$AB)}T(t){this._$AH!==t&&(this._$AR(),this._$AH=this.O(t))}_(t){this._$AH!==m&&je(this._$AH)?this._$AA.nextSibling.data=t:this.T(re.createTextNode(t)),this._$AH=t}$(t){let{values:e,_$litType$:s}=t,i=typeof s=="number"?this._$AC(t):(s.el===void 0&&(s.el=Ge.createElement(Ns(s.h,s.h[0]),this.options)),s);if(this._$AH?._$AD===i)this._$AH.p(e);else{let r=new vt(i,this),o=r.u(this.options);r.p(e),this.T(o),this._$AH=r}}_$AC(t){let e=Ts.get(t.strings);return e===void 0&&Ts.set(t.strings,e=new Ge(t)),e}k(t){Ft(this._$AH)||(this._$AH=[],this._$AR());let e=this._$AH,s,i=0;for(let r of t)i===e.length?e.push(s=new n(this.O(qe()),this.O(qe()),this,this.options)):s=e[i],s._$AI(r),i++;i<e.length&&(this._$AR(s&&s._$AB.nextSibling,i),e.length=i)}_$AR(t=this._$AA.nextSibling,e){for(this._$AP?.(!1,!0,e);t!==this._$AB;){let s=_s(t).nextSibling;_s(t).remove(),t=s}}setConnected(t){this._$AM===void 0&&(this._$Cv=t,this._$AP?.(t))}},ae=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(t,e,s,i,r){this.type=1,this._$AH=m,this._$AN=void 0,this.element=t,this.name=e,this._$AM=i,this.options=r,s.length>2||s[0]!==""||s[1]!==""?(this._$AH=Array(s.length-1).fill(new String),this.strings=s):this._$AH=m}_$AI(t,e=this,s,i){let r=this.strings,o=!1;if(r===void 0)t=oe(this,t,e,0),o=!je(t)||t!==this._$AH&&t!==O,o&&(this._$AH=t);else{let a=t,l,c;for(t=r[0],l=0;l<r.length-1;l++)c=oe(this,a[s+l],e,l),c===O&&(c=this._$AH[l]),o||=!je(c)||c!==this._$AH[l],c===m?t=m:t!==m&&(t+=(c??"")+r[l+1]),this._$AH[l]=c}o&&!i&&this.j(t)}j(t){t===m?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,t??"")}},wt=class extends ae{constructor(){super(...arguments),this.type=3}j(t){this.element[this.name]=t===m?void 0:t}},bt=class extends ae{constructor(){super(...arguments),this.type=4}j(t){this.element.toggleAttribute(this.name,!!t&&t!==m)}},yt=class extends ae{constructor(t,e,s,i,r){super(t,e,s,i,r),this.type=5}_$AI(t,e=this){if((t=oe(this,t,e,0)??m)===O)return;let s=this._$AH,i=t===m&&s!==m||t.capture!==s.capture||t.once!==s.once||t.passive!==s.passive,r=t!==m&&(s===m||i);i&&this.element.removeEventListener(this.name,this,s),r&&this.element.addEventListener(this.name,this,t),this._$AH=t}handleEvent(t){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,t):this._$AH.handleEvent(t)}},_t=class{constructor(t,e,s){this.element=t,this.type=6,this._$AN=void 0,this._$AM=e,this.options=s}get _$AU(){return this._$AM._$AU}_$AI(t){oe(this,t)}},Rs={M:Gt,P:j,A:Vt,C:1,L:Os,R:vt,D:Ms,V:oe,I:we,H:ae,N:bt,U:yt,B:wt,F:_t},Bn=jt.litHtmlPolyfillSupport;Bn?.(Ge,we),(jt.litHtmlVersions??=[]).push("3.3.3");Ls=(n,t,e)=>{let s=e?.renderBefore??t,i=s._$litPart$;if(i===void 0){let r=e?.renderBefore??null;s._$litPart$=i=new we(t.insertBefore(qe(),r),r,void 0,e??{})}return i._$AI(n),i}});var Yt,R,In,Us=f(()=>{ft();ft();G();G();Yt=globalThis,R=class extends q{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let t=super.createRenderRoot();return this.renderOptions.renderBefore??=t.firstChild,t}update(t){let e=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(t),this._$Do=Ls(e,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return O}};R._$litElement$=!0,R.finalized=!0,Yt.litElementHydrateSupport?.({LitElement:R});In=Yt.litElementPolyfillSupport;In?.({LitElement:R});(Yt.litElementVersions??=[]).push("4.2.2")});var Ds=f(()=>{});var E=f(()=>{ft();G();Us();Ds()});var zs,be,X,xt=f(()=>{zs={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},be=n=>(...t)=>({_$litDirective$:n,values:t}),X=class{constructor(t){}get _$AU(){return this._$AM._$AU}_$AT(t,e,s){this._$Ct=t,this._$AM=e,this._$Ci=s}_$AS(t,e){return this.update(t,e)}update(t,e){return this.render(...e)}}});var io,Wn,Hs,Bs=f(()=>{G();({I:io}=Rs),Wn={},Hs=(n,t=Wn)=>n._$AH=t});var kt,Is=f(()=>{G();xt();Bs();kt=be(class extends X{constructor(){super(...arguments),this.key=m}render(n,t){return this.key=n,t}update(n,[t,e]){return t!==this.key&&(Hs(n),this.key=t),e}})});var Xt=f(()=>{Is()});var qs,qn,Ve,Ws,Zt,js,mo,go,Gs=f(()=>{G();qs=Symbol.for(""),qn=n=>{if(n?.r===qs)return n?._$litStatic$},Ve=(n,...t)=>({_$litStatic$:t.reduce((e,s,i)=>e+(r=>{if(r._$litStatic$!==void 0)return r._$litStatic$;throw Error(`Value passed to 'literal' function must be a 'literal' result: ${r}. Use 'unsafeStatic' to pass non-literal values, but
            take care to ensure page security.`)})(s)+n[i+1],n[0]),r:qs}),Ws=new Map,Zt=n=>(t,...e)=>{let s=e.length,i,r,o=[],a=[],l,c=0,h=!1;for(;c<s;){for(l=t[c];c<s&&(r=e[c],(i=qn(r))!==void 0);)l+=i+t[++c],h=!0;c!==s&&a.push(r),o.push(l),c++}if(c===s&&o.push(t[s]),h){let d=o.join("$$lit$$");(t=Ws.get(d))===void 0&&(o.raw=o,Ws.set(d,t=o)),e=a}return n(t,...e)},js=Zt(p),mo=Zt(_),go=Zt(Cs)});var Vs=f(()=>{Gs()});var ye,Fs=f(()=>{ye={de:{counted:{times:{"1":"einmal","2":"zweimal","3":"dreimal",other:"{count}-mal"},nights:{one:"einer Nacht",other:"{count} N\xE4chten"}},percent:"{number}\xA0%",bpm:"/min",perMinute:"/min",loading:"Wird geladen \u2026",retry:"Erneut versuchen",showAll:"Alle {count} anzeigen",showFewer:"Weniger anzeigen",chartHint:"F\xFCr Details antippen oder darauf zeigen",simulated:"Simuliert",simulatedHint:"Dieses Bett ist eine Simulation. Niemand hat diese N\xE4chte geschlafen.",views:{night:"Nacht",trends:"Verlauf",live:"Live",health:"Gesundheit"},editor:{description:"Wie du geschlafen hast und was dich geweckt hat, mit Verlauf und Live-Ansicht.",labels:{sleeper:"Person",view:"Ansicht"},helpers:{sleeper:"Leer lassen, um zwischen allen Personen zu wechseln.",view:"Womit die Karte sich \xF6ffnet."},badSleeper:"sleeper muss die Ger\xE4te-ID einer Person sein",badView:"view muss einer dieser Werte sein: {views}"},notices:{noBed:["Kein Bett vorhanden","F\xFCge Sleep Radar unter Einstellungen, Ger\xE4te & Dienste hinzu. Ist es schon dort, startet das Bett vielleicht noch oder ist f\xFCr dein Konto verborgen."],sleeperGone:["Diese Person ist nicht verf\xFCgbar","Vielleicht startet ihr Bett noch. Wurde sie entfernt, w\xE4hle in den Einstellungen der Karte eine andere."],noNights:["Noch keine Nacht","Deine erste Nacht steht hier, wenn du aufwachst."],noTrends:["Keine N\xE4chte in diesem Zeitraum","Der Verlauf erscheint nach der ersten Nacht."],paused:["Die Aufzeichnung pausiert","Schalte die Aufzeichnung des Betts ein, um es live zu sehen."],offline:["Kein Signal vom Bett","Pr\xFCfe, ob der Sensor Strom hat und im Netzwerk ist."],forbidden:["Kein Zugriff","Dein Konto darf diese Person nicht sehen."],failed:["Das lie\xDF sich nicht laden","Vielleicht startet Sleep Radar noch."]},stages:{out_of_bed:"Nicht im Bett",awake:"Wach",rem:"REM",light_sleep:"Leichtschlaf",deep_sleep:"Tiefschlaf",asleep:"Schlaf",unknown:"Keine Daten"},lanes:{heart_bpm:"Puls",breaths_per_min:"Atmung",pauses:"Atempausen",snoring_s:"Schnarchen",coughs:"Husten",sound_db:"Lautst\xE4rke",light_lx:"Licht",temperature_c:"Temperatur"},figures:{bedtime:"Ins Bett",fellAsleep:"Eingeschlafen",woke:"Aufgewacht",inBed:"Im Bett",latency:"Einschlafdauer",wakings:"Wachphasen",efficiency:"Effizienz",regularity:"Schwankung"},night:{titles:{last_night:"Letzte Nacht",in_progress:"Bisher",night:"Nacht",nap:"Nickerchen"},previous:"Vorige Nacht",next:"N\xE4chste Nacht",asleep:"{duration} Schlaf.",usual:"Etwa so lange wie sonst.",more:"{duration} mehr als sonst.",less:"{duration} weniger als sonst.",gap:"{duration} ohne Daten; {covered} der Nacht sind erfasst.",homeTime:"Es gilt die Uhrzeit zu Hause ({zone}).",score:"Punkte",scoreOf:"Schlafwert {score} von 100",chart:"Die Nacht, Minute f\xFCr Minute",mean:"\xD8",upTo:"bis {level}",woke:"Aufgewacht",whatWokeYou:"Was dich geweckt hat",wokeYou:"{cause} hat dich {count:times} geweckt.",wokeUnexplained:"Du bist {count:times} ohne klaren Grund aufgewacht.",sleptThrough:"Du hast durchgeschlafen.",noWakingSeen:"Kein Aufwachen erkannt.",noCause:"Kein klarer Grund",awakeFor:"{duration} wach",endOfSleep:"Ende deines Schlafs",leftBed:"aufgestanden",via:"davor {cause}",alsoPossible:"oder vielleicht {causes}"},trends:{span:"Zeitraum",nights:"{count} N\xE4chte",average:"{duration} pro Nacht.",basis:"Aus {count:nights}.",rhythm:{regular:"Du schl\xE4fst zu festen Zeiten.",fair:"Deine Zeiten sind recht regelm\xE4\xDFig.",loose:"Deine Zeiten schwanken stark."},sleepTrend:{rising:"Dein Schlaf wird l\xE4nger.",falling:"Dein Schlaf wird k\xFCrzer."},chart:"Zeiten, Dauer und Husten jeder Nacht",timing:"Wann du geschlafen hast",duration:"Schlafdauer",coughs:"{count:times} gehustet",coughsPerNight:"Im Schnitt {number}-mal pro Nacht.",coughTrend:{rising:"Es wird h\xE4ufiger.",falling:"Es wird seltener.",steady:"Das bleibt gleich."},disturbers:"Was dich st\xF6rt",noDisturber:"Nichts hat dich \xF6fter geweckt, als der Zufall erkl\xE4rt.",proven:"Weckt dich",unproven:"Vielleicht Zufall",evidence:"Das geschah {occurrences:times}, w\xE4hrend du schliefst, und {wakings:times} bist du aufgewacht. Der Zufall erg\xE4be {chance}.",underOne:"weniger als 1",woke:"Aufgewacht",byChance:"Durch Zufall"},live:{states:{out_of_bed:"Nicht im Bett.",awake:"Wach.",asleep:"Schl\xE4ft.",unknown:"Noch unklar."},details:{awake:"Im Bett",unknown:"Wartet auf ein klares Signal"},provisional:"{stage} (vorl\xE4ufig)",snoring:"Schnarcht",moving:"Bewegt sich",wave:"Atemkurve",noWave:"Die Kurve erscheint, wenn du still liegst.",placement:"Abstand zum Sensor",signal:["Niemand zu sehen","Schlechtes Signal","Schwaches Signal","Gutes Signal","Sehr gutes Signal"],hints:{nobody:"Lege dich wie zum Schlafen hin, um die Ausrichtung zu pr\xFCfen.",moving:"Liege eine halbe Minute still, um das Signal zu beurteilen.",weak:"Richte den Sensor auf deine Brust, r\xFCcke ihn n\xE4her und r\xE4ume weg, was dazwischen steht.",good:"Der Sensor steht gut."}},health:{respiratory:"Atemwegsstatus, letzte 7 Tage",status:{low:"Nichts Auff\xE4lliges.",medium:"Im Auge behalten.",high:"Bitte beachten.",unknown:"Noch zu fr\xFCh."},levels:{low:"Niedrig",medium:"Mittel",high:"Hoch",unknown:"Unbekannt"},parts:{coughs:"Husten",breathlessness:"Kurzatmigkeit",waking_activity:"Weniger Aktivit\xE4t",sleep_quality:"Unruhiger Schlaf"},notMedical:"Eine Wellness-Information, keine Diagnose.",energy:"Aktivit\xE4tsenergie heute",since:"Seit {time}.",noActivity:"Noch keine Aktivit\xE4t erfasst.",activities:{lying:"Liegen",sitting:"Sitzen",standing:"Stehen",walking:"Gehen",stairs:"Treppen",running:"Laufen",cycling:"Radfahren",other:"Anderes"}},names:{phrase:"\u201E{name}\u201C",complete:"^\u201E",lowerCase:!1},causes:{sound:"ein Ger\xE4usch",sound_baby:"ein weinendes Baby",sound_cough:"ein Husten",sound_dog:"ein Hund",sound_snore:"ein Schnarchen",sound_speech:"eine Stimme",light:"ein Licht",temperature:"eine Temperatur\xE4nderung",temperature_rose:"ein Temperaturanstieg",temperature_fell:"ein Temperaturabfall",humidity:"eine \xC4nderung der Luftfeuchte",motion:"eine Bewegung im Zimmer",partner:"eine Bewegung neben dir",partner_coughed:"ein Husten neben dir",partner_snored:"das Schnarchen neben dir",partner_talked:"das Reden neben dir",cough:"dein Husten",door:"eine T\xFCr",cover:"ein Rollladen",climate:"die Heizung oder K\xFChlung",media:"ein Medienger\xE4t",appliance:"ein Ger\xE4t",doorbell:"die T\xFCrklingel",other:"etwas im Haus"},actions:{on:"eingeschaltet",off:"ausgeschaltet",opened:"ge\xF6ffnet",opening:"ge\xF6ffnet",closed:"geschlossen",closing:"geschlossen",locked:"verriegelt",unlocked:"entriegelt",heating:"begann zu heizen",cooling:"begann zu k\xFChlen",playing:"begann zu spielen",started:"gestartet",triggered:"ausgel\xF6st",detected:"hat etwas erkannt",rose:"gestiegen",fell:"gefallen"},advice:{sound:"Schlie\xDFe Fenster oder T\xFCr, oder versuche Ohrst\xF6psel oder ein gleichm\xE4\xDFiges Rauschen.",light:"Dimme es nachts, schirme es ab oder versuche eine Schlafmaske.",too_warm:"Versuche ein k\xFChleres Schlafzimmer oder eine leichtere Decke.",too_cold:"Versuche eine w\xE4rmere Decke, oder lass das Zimmer langsamer ausk\xFChlen.",humidity:"Halte die Luftfeuchte nachts m\xF6glichst gleichm\xE4\xDFig.",motion:"Lass Haustiere drau\xDFen und die Schlafzimmert\xFCr zu.",partner:"Getrennte Decken oder Matratzen \xFCbertragen weniger Bewegung und Ger\xE4usche.",partner_snoring:"Ohrst\xF6psel k\xF6nnen helfen, ebenso die Seitenlage f\xFCr die Person neben dir.",cough:"H\xE4lt der Husten an, hole \xE4rztlichen Rat ein.",door:"Versuche einen T\xFCrd\xE4mpfer oder Filzpolster.",cover:"Verlege den Zeitplan auf die Zeit nach dem Aufstehen.",climate:"Versuche eine Nachtabsenkung, damit nichts anspringt, w\xE4hrend du schl\xE4fst.",media:"Stelle einen Sleep-Timer oder senke nachts die Lautst\xE4rke.",appliance:"Lass das Ger\xE4t tags\xFCber laufen.",doorbell:"Schalte die Klingel stumm, w\xE4hrend du schl\xE4fst.",other:"Versuche, das zu vermeiden, w\xE4hrend du schl\xE4fst.",raise_humidity:"Du hustest in trockenen N\xE4chten mehr; ein Luftbefeuchter kann helfen.",see_clinician:"Geht das so weiter, hole am besten \xE4rztlichen Rat ein."}},en:{counted:{times:{"1":"once","2":"twice",other:"{count} times"},nights:{one:"{count} night",other:"{count} nights"},coughs:{one:"{count} cough",other:"{count} coughs"}},percent:"{number}%",bpm:"bpm",perMinute:"/min",loading:"Loading\u2026",retry:"Try again",showAll:"Show all {count}",showFewer:"Show fewer",chartHint:"Tap or hover for detail",simulated:"Simulated",simulatedHint:"This bed is a simulation. Nobody slept these nights.",views:{night:"Night",trends:"Trends",live:"Live",health:"Health"},editor:{description:"How you slept and what woke you, with trends and a live view.",labels:{sleeper:"Sleeper",view:"View"},helpers:{sleeper:"Leave empty to switch between all sleepers.",view:"What the card opens on."},badSleeper:"sleeper must be the id of a sleeper's device",badView:"view must be one of {views}"},notices:{noBed:["No bed to show","Add Sleep Radar under Settings, Devices & services. If it is there already, the bed may still be starting, or be hidden from your account."],sleeperGone:["This sleeper is not available","Their bed may still be starting. If they were removed, choose another sleeper in the card's settings."],noNights:["No night yet","Your first night will be here when you wake up."],noTrends:["No nights in this period","Trends appear after the first night."],paused:["Tracking is paused","Turn on the bed's tracking switch to see it live."],offline:["No signal from the bed","Check that the sensor has power and is on the network."],forbidden:["No access","Your account may not see this sleeper."],failed:["That could not be loaded","Sleep Radar may still be starting."]},stages:{out_of_bed:"Out of bed",awake:"Awake",rem:"REM",light_sleep:"Light sleep",deep_sleep:"Deep sleep",asleep:"Asleep",unknown:"No data"},lanes:{heart_bpm:"Heart rate",breaths_per_min:"Breathing",pauses:"Breathing pauses",snoring_s:"Snoring",coughs:"Coughs",sound_db:"Sound",light_lx:"Light",temperature_c:"Temperature"},figures:{bedtime:"Bedtime",fellAsleep:"Fell asleep",woke:"Woke up",inBed:"In bed",latency:"Time to sleep",wakings:"Wakings",efficiency:"Efficiency",regularity:"Regularity"},night:{titles:{last_night:"Last night",in_progress:"So far",night:"Night",nap:"Nap"},previous:"Previous night",next:"Next night",asleep:"{duration} asleep.",usual:"About as long as usual.",more:"{duration} more than usual.",less:"{duration} less than usual.",gap:"No data for {duration}; {covered} of the night was seen.",homeTime:"Times are those at home ({zone}).",score:"Score",scoreOf:"Sleep score {score} of 100",chart:"The night, minute by minute",mean:"avg",upTo:"up to {level}",woke:"Woke up",whatWokeYou:"What woke you",wokeYou:"{cause} woke you {count:times}.",wokeUnexplained:"You woke {count:times}, with no clear cause.",sleptThrough:"You slept through.",noWakingSeen:"No waking was seen.",noCause:"No clear cause",awakeFor:"awake {duration}",endOfSleep:"end of your sleep",leftBed:"left the bed",via:"after {cause}",alsoPossible:"or perhaps {causes}"},trends:{span:"Period",nights:"{count:nights}",average:"{duration} a night.",basis:"From {count:nights}.",rhythm:{regular:"You keep regular hours.",fair:"Your hours are fairly regular.",loose:"Your hours vary a lot."},sleepTrend:{rising:"Your sleep is getting longer.",falling:"Your sleep is getting shorter."},chart:"Each night's timing, duration and coughs",timing:"When you slept",duration:"Time asleep",coughs:"{count:coughs}",coughsPerNight:"{number} a night on average.",coughTrend:{rising:"They are getting more frequent.",falling:"They are getting rarer.",steady:"That is holding steady."},disturbers:"What disturbs you",noDisturber:"Nothing has woken you more often than chance would explain.",proven:"Wakes you",unproven:"Could be chance",evidence:"It happened {occurrences:times} while you slept, and you woke {wakings:times}. Chance would give {chance}.",underOne:"under 1",woke:"You woke",byChance:"By chance"},live:{states:{out_of_bed:"Out of bed.",awake:"Awake.",asleep:"Asleep.",unknown:"Not sure yet."},details:{awake:"In bed",unknown:"Waiting for a clear signal"},provisional:"{stage} (provisional)",snoring:"Snoring",moving:"Moving",wave:"Breathing wave",noWave:"The wave appears when you lie still.",placement:"Distance from the sensor",signal:["Nobody in view","Poor signal","Weak signal","Good signal","Excellent signal"],hints:{nobody:"To check the aim, lie down as you would to sleep.",moving:"Lie still for half a minute to judge the signal.",weak:"Aim the sensor at your chest, move it closer, and clear what is in between.",good:"The sensor is well placed."}},health:{respiratory:"Respiratory status, last 7 days",status:{low:"Nothing unusual.",medium:"Worth watching.",high:"Needs attention.",unknown:"Too early to say."},levels:{low:"Low",medium:"Medium",high:"High",unknown:"Unknown"},parts:{coughs:"Coughs",breathlessness:"Breathlessness",waking_activity:"Loss of activity",sleep_quality:"Broken sleep"},notMedical:"Wellness information, not a diagnosis.",energy:"Active energy today",since:"Since {time}.",noActivity:"No activity recorded yet.",activities:{lying:"Lying",sitting:"Sitting",standing:"Standing",walking:"Walking",stairs:"Stairs",running:"Running",cycling:"Cycling",other:"Other"}},names:{phrase:"the {name}",complete:"['\u2019]s\\b|s['\u2019] |^(the|my|our) ",lowerCase:!0},causes:{sound:"a noise",sound_baby:"a crying baby",sound_cough:"a cough",sound_dog:"a dog",sound_snore:"snoring",sound_speech:"talking",light:"a light",temperature:"a change in temperature",temperature_rose:"a rise in temperature",temperature_fell:"a fall in temperature",humidity:"a change in humidity",motion:"movement in the room",partner:"your partner moving",partner_coughed:"your partner's cough",partner_snored:"your partner's snoring",partner_talked:"your partner talking",cough:"your cough",door:"a door",cover:"a blind",climate:"the heating or cooling",media:"a media player",appliance:"an appliance",doorbell:"the doorbell",other:"something in the house"},actions:{on:"switched on",off:"switched off",opened:"opened",opening:"opened",closed:"closed",closing:"closed",locked:"locked",unlocked:"unlocked",heating:"started heating",cooling:"started cooling",playing:"started playing",started:"started",triggered:"went off",detected:"detected something",rose:"rose",fell:"fell"},advice:{sound:"Try closing the window or door, earplugs, or a steady background sound.",light:"Dim or shade it at night, or try a sleep mask.",too_warm:"Try a cooler bedroom or a lighter duvet.",too_cold:"Try a warmer duvet, or keep the room from cooling so quickly.",humidity:"Try to keep the humidity steadier at night.",motion:"Try keeping pets out and the bedroom door closed.",partner:"Separate duvets or mattresses pass on less movement and noise.",partner_snoring:"Earplugs may help, and so may your partner lying on their side.",cough:"If the cough lasts, talk to a clinician.",door:"Try a soft closer or felt pads on it.",cover:"Move its schedule to after you get up.",climate:"Try a night setback, so that it does not start while you sleep.",media:"Set a sleep timer, or lower its volume at night.",appliance:"Schedule it for the daytime.",doorbell:"Mute it while you sleep.",other:"Try keeping it from happening while you sleep.",raise_humidity:"You cough more on dry nights, so a humidifier may help.",see_clinician:"If that goes on, consider seeing a clinician."}}}});function Gn(n){let t=new Intl.PluralRules(n),e={...ye.en.counted,...ye[n].counted},s=(o,a)=>(a[o]??a[t.select(o)]??a.other).replace("{count}",o),i=o=>a=>o.replace(Ks,(l,c,h)=>h?s(a[c],e[h]):a[c]),r=(o,a=o)=>{if(o.constructor===Object){let c=Object.keys(o);return Object.fromEntries(c.map(h=>[h,r(o[h],a[h])]))}return typeof o=="string"&&o.match(Ks)?i(a):a};return r(ye.en,ye[n])}function Qt(n){let t=[n,n?.split("-")[0],"en"];return Ys.get(t.find(e=>Ys.has(e)))}function _e(){return Qt(document.documentElement.lang)}var Ks,Ys,St=f(()=>{Fs();Ks=/\{(\w+)(?::(\w+))?\}/g;Ys=new Map(Object.keys(ye).map(n=>[n,Gn(n)]))});function Jt({sleeper:n,view:t}){if(n!=null&&typeof n!="string")throw new Error(_e().editor.badSleeper);if(t!=null&&!xe.includes(t))throw new Error(_e().editor.badView({views:xe.join(", ")}))}function Xs(){let n=_e(),t=xe.map(s=>({value:s,label:n.views[s]}));return{schema:[{name:"sleeper",selector:{device:{filter:["Sleeper","Sleeper (simulated)"].map(s=>({integration:"sleep_radar",model:s}))}}},{name:"view",selector:{select:{mode:"dropdown",options:t}}}],computeLabel:({name:s})=>n.editor.labels[s],computeHelper:({name:s})=>n.editor.helpers[s],assertConfig:Jt}}var xe,Zs=f(()=>{St();xe=["night","trends","live","health"]});var le,J,Z,ce,Q,ke,he,Se,Ae=f(()=>{J=class{constructor(t){x(this,"value");x(this,"error");w(this,le);this.host=t}async load(t,e,s){let i=JSON.stringify([e,s]);if(i===u(this,le))return;M(this,le,i);let r,o;try{r=await t.sendMessagePromise(e)}catch(a){o=a}i===u(this,le)&&(JSON.stringify(r)!==JSON.stringify(this.value)&&(this.value=r),this.error=o,this.host.requestUpdate())}retry(){M(this,le,void 0),this.host.requestUpdate()}};le=new WeakMap;Se=class{constructor(t,e){x(this,"error");w(this,Z);w(this,ce);w(this,Q);w(this,ke);w(this,he,()=>{clearTimeout(u(this,ke));let t=u(this,Z).subscribeMessage(e=>{t===u(this,Q)&&(this.error=void 0,this.onEvent(e),this.host.requestUpdate())},{...u(this,ce)},{resubscribe:!1});M(this,Q,t),t.catch(e=>{t===u(this,Q)&&(this.error=e,M(this,ke,setTimeout(u(this,he),3e3)),this.host.requestUpdate())})});this.host=t,this.onEvent=e,t.addController(this)}follow(t,e){let s=JSON.stringify(e)===JSON.stringify(u(this,ce));!this.host.isConnected||s&&t===u(this,Z)||(this.hostDisconnected(),M(this,Z,t),M(this,ce,e),t.addEventListener("ready",u(this,he)),u(this,he).call(this))}hostConnected(){this.host.requestUpdate()}hostDisconnected(){clearTimeout(u(this,ke)),u(this,Z)?.removeEventListener("ready",u(this,he)),u(this,Q)?.then(t=>t()).catch(()=>{}),M(this,Z,M(this,ce,M(this,Q,void 0)))}};Z=new WeakMap,ce=new WeakMap,Q=new WeakMap,ke=new WeakMap,he=new WeakMap});function U(n,[t,e],s=m){return p`<div class="notice" role="status">
    <span class="bubble"><ha-icon icon=${n}></ha-icon></span>
    <h3>${t}</h3>
    <p class="quiet">${e}</p>
    ${s}
  </div>`}function z(n,t,e){if(t.code==="unauthorized")return U("mdi:lock-outline",n.notices.forbidden);let s=e?p`<button @click=${e}>${n.retry}</button>`:m;return U("mdi:alert-circle-outline",n.notices.failed,s)}function H(n){return p`<div class="notice quiet" role="status">${n.loading}</div>`}var At,de=f(()=>{E();At=y`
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
`});var Qs,Ee,Et=f(()=>{E();Qs=y`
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
`,Ee=y`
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
`});function Fe({name:n,label:t,options:e,selected:s,onSelect:i}){return p`<div class="choice ${n}" role="radiogroup" aria-label=${t}>
    ${e.map(([r,o])=>p`<label>
          <input
            type="radio"
            name=${n}
            .checked=${r===s}
            @change=${()=>i(r)}
          />
          <span>${o}</span>
        </label>`)}
  </div>`}var Tt,Mt=f(()=>{E();Tt=y`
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
`});function Te(n){let t=n.filter(([,s])=>s),e=t.length===4||t.length===2?2:3;return p`<dl class="figures of-${e}">
    ${t.map(([s,i])=>p`<div>
          <dt class="quiet">${s}</dt>
          <dd>${i}</dd>
        </div>`)}
  </dl>`}function es(n,t){return n==null?void 0:t(n)}var Js,Ke=f(()=>{E();Js=y`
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
`});var P,Ye=f(()=>{E();Et();Mt();Ke();de();P=class extends R{command(t,e={}){return{type:`sleep_radar/${t}`,sleeper:this.sleeper.id,...e}}every(t,e){let s;this.addController({hostConnected:()=>s=setInterval(e,t),hostDisconnected:()=>clearInterval(s)})}};x(P,"properties",{connection:{},locale:{},sleeper:{}}),x(P,"styles",[Ee,Tt,Js,At])});var ei,Vn,V,ti=f(()=>{G();xt();ei="important",Vn=" !"+ei,V=be(class extends X{constructor(n){if(super(n),n.type!==zs.ATTRIBUTE||n.name!=="style"||n.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(n){return Object.keys(n).reduce((t,e)=>{let s=n[e];return s==null?t:t+`${e=e.includes("-")?e:e.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${s};`},"")}update(n,[t]){let{style:e}=n.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(t)),this.render(t);for(let s of this.ft)t[s]==null&&(this.ft.delete(s),s.includes("-")?e.removeProperty(s):e[s]=null);for(let s in t){let i=t[s];if(i!=null){this.ft.add(s);let r=typeof i=="string"&&i.endsWith(Vn);s.includes("-")||r?e.setProperty(s,r?i.slice(0,-11):i,r?ei:""):e[s]=i}}return O}})});var Xe=f(()=>{ti()});function Fn(n,t,e){let s=n.at(-1).end_s,i=r=>`${100*r/(s-t)}%`;return p`<svg width="100%" height=${ue+18} aria-hidden="true">
    <line x2="100%" y1=${ue} y2=${ue} class="rule" />
    ${n.map(({activity:r,start_s:o,end_s:a})=>{let[,l,c]=si[r];return _`<rect x=${i(o-t)} width=${i(a-o)}
        y=${ue*(1-c)} height=${ue*c} rx="2"
        fill="var(--${l})">
        <title>${e.words.health.activities[r]}, ${e.timeRange(o,a)}</title>
      </rect>`})}
    <text y=${ue+16}>${e.time(t)}</text>
    <text x="100%" y=${ue+16} text-anchor="end">
      ${e.time(s)}
    </text>
  </svg>`}function ii({day_started_s:n,active_kcal:t,activities:e,stretches:s},i){let{health:r}=i.words,o=c=>i.amount(c,"kcal"),a=Math.min(n??1/0,s[0]?.start_s??1/0),l=({activity:c,duration_s:h,active_kcal:d})=>{let[v,b]=si[c];return p`<li>
      <span class="bubble" style=${V({"--tint":`var(--${b})`})}>
        <ha-icon icon="mdi:${v}"></ha-icon>
      </span>
      ${r.activities[c]}
      <span class="quiet">${i.duration(h)}</span>
      <b>${o(d)}</b>
    </li>`};return p`<section class="stack">
    <div class="lead">
      <p class="quiet">${r.energy}</p>
      <h2>
        ${s.length?p`<strong>${o(t)}</strong>
                ${r.since({time:i.time(a)})}`:r.noActivity}
      </h2>
    </div>
    ${s.length?Fn(s,a,i):m}
    <ul class="activities">
      ${e.map(l)}
    </ul>
  </section>`}var ue,si,ni,ri=f(()=>{E();Xe();ue=44,si={lying:["bed-outline","room",.08],sitting:["seat-outline","room",.16],standing:["human-male","deep",.28],other:["dots-horizontal","lamp",.4],walking:["walk","breath",.55],stairs:["stairs","awake",.7],cycling:["bike","light",.85],running:["run","heart",1]};ni=y`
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
`});var Kn,Yn,pe,Ct,oi,Pt,ai=f(()=>{E();Ae();de();Ye();ri();Kn=3e4,Yn={low:"check-circle-outline",medium:"alert-circle-outline",high:"alert",unknown:"circle-outline"},Pt=class extends P{constructor(){super();w(this,Ct);w(this,pe,new J(this));this.every(Kn,()=>u(this,pe).retry())}willUpdate(){let e=this.command("health",{language:this.locale.language});u(this,pe).load(this.connection,e,this.sleeper.revision)}render(){let{words:e}=this.locale,{value:s,error:i}=u(this,pe);return i?z(e,i,()=>u(this,pe).retry()):s?p`<div class="panels">
      ${s.respiratory?$(this,Ct,oi).call(this,s.respiratory):m}
      ${s.energy?ii(s.energy,this.locale):m}
    </div>`:H(e)}};pe=new WeakMap,Ct=new WeakSet,oi=function({status:e,parts:s,reasons:i}){let{health:r}=this.locale.words,o=([a,l])=>p`<div>
        <dt class="quiet">${r.parts[a]}</dt>
        <dd class=${l}>
          <ha-icon icon="mdi:${Yn[l]}"></ha-icon>
          ${r.levels[l]}
        </dd>
      </div>`;return p`<section class="stack">
      <div class="lead">
        <p class="quiet">${r.respiratory}</p>
        <h2><strong>${r.status[e??"unknown"]}</strong></h2>
        ${i.map(a=>p`<p>${a}</p>`)}
      </div>
      <dl class="figures of-2">
        ${Object.entries(s).map(([a,l])=>o([a,l??"unknown"]))}
      </dl>
      <p class="quiet">${r.notMedical}</p>
    </section>`},x(Pt,"styles",[P.styles,ni,y`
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
    `]);customElements.define("sleep-radar-health",Pt)});function Ze(n){return Zn[n]??n}function li(n){let t=[];return n.map(Ze).forEach((e,s)=>{t.at(-1)?.stage===e?t.at(-1).to=s+1:t.push({stage:e,from:s,to:s+1})}),t}function ci(n,t,e){let s=[],i;for(let r=0;r<n.length;r+=t){let o=n.slice(r,r+t).filter(l=>l!=null);if(!o.length){i=void 0;continue}i||s.push(i=[]);let a=(r+Math.min(r+t,n.length))/2;i.push([a,e(o)])}return s}function hi(n,t,e){let s=[];for(let i of n){let r=s.at(-1);r&&t(i)-t(r[0])<e?r.push(i):s.push([i])}return s}function di(n,t,e,s){let i=Xn.find(a=>(t-n)/a<=e)??86400,r=[],o=Math.ceil(n/900)*900;for(let a=o;a<=t;a+=900){let l=s.wall(a),c=!r.length||a-r.at(-1).timeS>i/2;if(l%i!==0||!c)continue;let h=i<3600?s.clock(l):s.hour(l);r.push({timeS:a,label:h})}return r}var Xn,Zn,ts,ss,Qe=f(()=>{Xn=[1,2,4,8,12,16,24,48,96].map(n=>n*900),Zn={n1:"light_sleep",n2:"light_sleep",n3:"deep_sleep"};ts=n=>Math.max(...n),ss=n=>n.reduce((t,e)=>t+e)/n.length});function mi(n,t,e){let s=Math.max(Qn,t?.[1]??0,...n.map(({distance_m:d})=>d+.2)),i=d=>ui+(Jn-ui)*d/s,r=d=>`${i(d)}%`,o=(e.feet?2:.5)/e.perMetre,a=Math.floor(s/o),l=Array.from({length:a},(d,v)=>(v+1)*o),h=n.map(d=>`${d.name} ${e.distance(d.distance_m,2)}`).join(", ")||e.words.live.signal[0];return p`<div class="placement" role="img" aria-label=${h}>
    <span class="bubble"><ha-icon icon="mdi:radar"></ha-icon></span>
    <svg width="100%" height="116">
      ${t?_`<rect x=${r(t[0])} y=${Me-20} height="40" rx="10"
            width="${i(t[1])-i(t[0])}%" class="zone" />`:m}
      <line
        x1=${r(0)}
        x2=${r(s)}
        y1=${Me}
        y2=${Me}
        class="beam"
      />
      ${l.map(d=>_`
          <line x1=${r(d)} x2=${r(d)} y1="88" y2="93" stroke="var(--quiet)" />
          <text x=${r(d)} y="108">${e.distance(d,e.feet?0:1)}</text>`)}
      ${n.map(({name:d,distance_m:v,selected:b})=>{let k=r(v),S=[...d],C=S.length>pi?`${S.slice(0,pi-1).join("")}\u2026`:d;return _`<g class=${b?"selected":""}>
          <circle cx=${k} cy=${Me} r="15" class="halo" />
          <circle cx=${k} cy=${Me} r="7" class="body" />
          <text x=${k} y="17" class="value">${C}</text>
          <text x=${k} y="33">${e.distance(v,2)}</text>
        </g>`})}
    </svg>
  </div>`}var Qn,ui,Jn,Me,pi,gi,fi=f(()=>{E();Qn=2,[ui,Jn]=[9,94],Me=62,pi=14;gi=y`
  .placement {
    position: relative;
  }
  .placement .bubble {
    --tint: var(--light);
    position: absolute;
    top: ${Me-18}px;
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
`});function tr(n,t){let e=[],s;for(let{time_s:i,chest_mm:r}of n){if(!r.length||i<t-Pe-1)continue;i!==s&&e.push([]);let o=a=>t-i-a/r.length;e.at(-1).push(...r.map((a,l)=>[o(l),a])),s=i+1}return e}function $i(n,t){let e=n.at(-1)?.time_s+1,s=tr(n,e);if(!s.length)return p`<p class="wave empty quiet">${t.live.noWave}</p>`;let i=s.flat().map(([,h])=>h),[r,o]=[Math.min(...i),Math.max(...i)],a=Math.max(er,o-r),l=([h,d])=>`${Pe-h},${50-76*(d-(r+o)/2)/a}`,c=s.map(h=>`M${h.map(l).join("L")}`);return p`<div class="wave" role="img" aria-label=${t.live.wave}>
    ${kt(e,p`<svg viewBox="0 0 ${Pe} 100" preserveAspectRatio="none">
        <path d=${c.join("")} />
      </svg>`)}
  </div>`}var Pe,er,vi,wi=f(()=>{E();Xt();Pe=30,er=1;vi=y`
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
      transform: translateX(${100/Pe}%);
    }
  }
`});var sr,Je,Ce,et,ee,bi,yi,_i,Nt,xi=f(()=>{E();Ae();Qe();Ke();de();Ye();fi();wi();sr=[.25,.5,.75],Nt=class extends P{constructor(){super(...arguments);w(this,ee);w(this,Je);w(this,Ce,[]);w(this,et,new Se(this,e=>{M(this,Je,e);let s=e.wave[0]?.time_s??1/0;M(this,Ce,u(this,Ce).filter(({time_s:i})=>i<s).concat(e.wave).slice(-2*Pe))}))}willUpdate(){u(this,et).follow(this.connection,this.command("live"))}render(){let{words:e}=this.locale,{error:s}=u(this,et),i=u(this,Je);if(s)return z(e,s);if(!i)return H(e);if(!i.tracking)return U("mdi:pause",e.notices.paused);if(!i.state)return U("mdi:access-point-off",e.notices.offline);let{state:r}=i,o=p`<div class="stack">
      <section>
        <h3>${e.live.wave}</h3>
        ${$i(u(this,Ce),e)}
      </section>
      <section>
        <h3>${e.live.placement}</h3>
        ${mi(i.seen,i.zone_m,this.locale)}
      </section>
    </div>`;return p`<div class="stack ${i.has_radar?"spread":""}">
      <div class="stack now">${$(this,ee,bi).call(this,r)}${$(this,ee,yi).call(this,i)}</div>
      ${i.has_radar?o:m} ${$(this,ee,_i).call(this,i)}
    </div>`}};Je=new WeakMap,Ce=new WeakMap,et=new WeakMap,ee=new WeakSet,bi=function({state:e,stage:s,moving:i,snoring:r}){let{live:o,stages:a}=this.locale.words,l=[e==="asleep"&&!["asleep","unknown"].includes(s)?o.provisional({stage:a[Ze(s)]}):o.details[e],r&&o.snoring,i&&o.moving];return p`<h2>
      <strong aria-live="polite">${o.states[e]}</strong>
      ${l.filter(Boolean).join(" \xB7 ")}
    </h2>`},yi=function({state:e,feeds:s}){let{locale:i}=this,{words:r}=i,o=(c,h)=>c==null?"\u2013":i.amount(c,h),a=(c,h)=>s.includes(c)&&h,l=[[r.lanes.breaths_per_min,a("breathing",o(e.breaths_per_min,r.perMinute))],[r.lanes.heart_bpm,a("heart",o(e.heart_bpm,r.bpm))],[r.lanes.coughs,a("sound",i.number(e.coughs))]];return l.some(([,c])=>c)?Te(l):m},_i=function({state:{state:e,quality:s,moving:i},has_radar:r}){if(!r)return m;let{live:o}=this.locale.words,a=e!=="out_of_bed"&&s!=null,l=a?1+sr.filter(h=>s>=h).length:0,c=a?i?"moving":l>2?"good":"weak":"nobody";return p`<section class="signal">
      <span class="bars" aria-hidden="true">
        ${[1,2,3,4].map(h=>p`<i class=${h<=l?"on":""}></i>`)}
      </span>
      <div>
        <p>${o.signal[l]}</p>
        <p class="quiet">${o.hints[c]}</p>
      </div>
    </section>`},x(Nt,"styles",[P.styles,gi,vi,y`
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
    `]);customElements.define("sleep-radar-live",Nt)});var Rt,ir,ki,nr,Ot,is=f(()=>{St();Rt=86400,ir=3.28084,ki="\xA0",nr={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},Ot=class{constructor({locale:t,config:e}){let{language:s,number_format:i,time_format:r}=t,o=(d,v)=>new Intl.DateTimeFormat(d,{timeZone:e.time_zone,...v}),a=r==="system"?void 0:s,l={12:!0,24:!1}[r]??o(a,{hour:"numeric"}).resolvedOptions().hour12,c=l?"h12":"h23",h={hour:l?"numeric":"2-digit",minute:"2-digit"};this.language=s,this.words=Qt(s),this.zone=e.time_zone,this.fahrenheit=e.unit_system.temperature==="\xB0F",this.feet=e.unit_system.length==="mi",this.numberTag=i==="system"?void 0:nr[i]??s,this.grouping=i!=="none",this.formats={time:o(s,{...h,hourCycle:c}),clock:o(s,{...h,hourCycle:c,timeZone:"UTC"}),hour:o(s,{...l?{hour:"numeric"}:h,hourCycle:c,timeZone:"UTC"}),day:o(s,{weekday:"short",day:"numeric",month:"short"}),date:o(s,{day:"numeric",month:"short",timeZone:"UTC"}),weekday:o(s,{weekday:"short",timeZone:"UTC"}),offset:o("en-US",{timeZoneName:"longOffset"})}}time(t){return this.formats.time.format(t*1e3)}timeRange(t,e){return`${this.time(t)} \u2013 ${this.time(e)}`}dayRange(t,e){return this.formats.day.formatRange(t*1e3,e*1e3)}wall(t){let e=this.formats.offset.format(t*1e3),[,s,i,r]=e.match(/GMT([+-])(\d+):(\d+)/)??[];return t+(s?`${s}1`*(i*3600+r*60):0)}clock(t){return this.formats.clock.format(t*1e3)}hour(t){return this.formats.hour.format(t*1e3)}date(t){return this.formats.date.format(t*1e3)}weekday(t){return this.formats.weekday.format(t*1e3)}isAway(t){let e=-60*new Date(t*1e3).getTimezoneOffset();return Math.round(this.wall(t)-t)!==e}number(t,e=0){return t.toLocaleString(this.numberTag,{minimumFractionDigits:e,maximumFractionDigits:e,useGrouping:this.grouping})}amount(t,e,s=0){return this.number(t,s)+ki+e}percent(t){return this.words.percent({number:this.number(100*t)})}duration(t){if(t>0&&t<59.5)return this.amount(t,"s");let e=Math.round(t/60),[s,i]=[Math.floor(e/60),e%60];if(!s)return this.amount(i,"min");let r=i?ki+String(i).padStart(2,"0"):"";return this.amount(s,"h")+r}temperature(t){return this.temperatureChange(t+(this.fahrenheit?32/1.8:0))}temperatureChange(t){return this.fahrenheit?this.amount(t*1.8,"\xB0F",1):this.amount(t,"\xB0C",1)}get perMetre(){return this.feet?ir:1}distance(t,e=1){return this.amount(t*this.perMetre,this.feet?"ft":"m",e)}}});function ns(n,{kind:t,action:e}){return n[`${t}_${e}`]??n[t]??n.other}function Ne(n){return`mdi:${n?ns(rr,n):"help"}`}function tt(n){return n.charAt(0).toUpperCase()+n.slice(1)}function or(n,{phrase:t,complete:e,lowerCase:s}){if(new RegExp(e,"i").test(n))return n;let i=s&&/^\p{Lu}\P{Lu}*$/u.test(n);return t({name:i?n.toLowerCase():n})}function Lt(n,t){return n.name?or(n.name,t.names):ns(t.causes,n)}function Oe(n,t){return n?n.name||tt(ns(t.causes,n)):t.night.noCause}function Ut({kind:n,name:t,action:e,change:s},i){if(s!=null&&n in Si)return(s<0?"\u2212":"+")+Si[n](Math.abs(s),i);let{actions:r}=i.words;return t&&Object.hasOwn(r,e)?r[e]:void 0}var rr,Si,st=f(()=>{rr={sound:"volume-high",sound_baby:"baby-face-outline",sound_dog:"dog",light:"lightbulb-on-outline",temperature:"thermometer",humidity:"water-percent",motion:"motion-sensor",partner:"account-multiple-outline",cough:"lungs",door:"door-open",cover:"window-shutter",climate:"radiator",media:"speaker",appliance:"power-plug-outline",doorbell:"bell-ring-outline",other:"home-outline"},Si={sound:(n,t)=>t.amount(n,"dB"),light:(n,t)=>t.amount(n,"lx"),temperature:(n,t)=>t.temperatureChange(n),humidity:(n,t)=>t.percent(n/100)}});var it,F,rs,Ai,Ei,B,os=f(()=>{E();Et();B=class extends R{constructor(){super(...arguments);w(this,F);x(this,"inset",0);w(this,it,new ResizeObserver(([{contentRect:e}])=>{this.width=Math.floor(e.width)}))}connectedCallback(){super.connectedCallback(),u(this,it).observe(this)}disconnectedCallback(){super.disconnectedCallback(),u(this,it).disconnect()}leap(e,s){return e+s*Math.ceil(this.slots/10)}slotAt(e){return Math.floor((e-this.inset)/(this.width-this.inset)*this.slots)}moveTo(e){this.cursor=Math.max(0,Math.min(this.slots-1,e))}render(){return this.width?p`<div
      class="chart"
      role="slider"
      tabindex="0"
      aria-label=${this.label}
      aria-valuemin="0"
      aria-valuemax=${this.slots-1}
      aria-valuenow=${this.cursor??0}
      aria-valuetext=${this.describe(this.cursor??0)}
      @pointerdown=${$(this,F,rs)}
      @pointermove=${$(this,F,rs)}
      @pointerleave=${$(this,F,Ai)}
      @keydown=${$(this,F,Ei)}
      @blur=${()=>this.cursor=void 0}
    >
      ${this.draw()}
    </div>`:m}};it=new WeakMap,F=new WeakSet,rs=function({clientX:e,clientY:s}){let{left:i,top:r}=this.getBoundingClientRect();this.moveTo(this.slotAt(e-i,s-r))},Ai=function({pointerType:e}){e==="mouse"&&(this.cursor=void 0)},Ei=function(e){let s=this.cursor??-1,i={ArrowLeft:s-1,ArrowRight:s+1,PageUp:this.leap(s,-1),PageDown:this.leap(s,1),Home:0,End:this.slots-1}[e.key];e.key==="Escape"&&(this.cursor=void 0),i!==void 0&&(e.preventDefault(),this.moveTo(i))},x(B,"properties",{locale:{},label:{},width:{state:!0},cursor:{state:!0}}),x(B,"styles",[Ee,y`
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
    `])});function hr(n){let t=s=>n.some(i=>i.stage===s),e=["rem","light_sleep","deep_sleep"];return e.some(t)?["awake",...e,...t("asleep")?["asleep"]:[]]:["awake","asleep"]}function Mi(n,{x:t,width:e,top:s,locale:i}){let{least:r,most:o,perWidth:a}=lr,l=Math.round(Math.min(o,Math.max(r,a*e))),c=Ti+l+ar,h=li(n),d=hr(h),v=g=>g==="out_of_bed"?"awake":g,b=g=>s+d.indexOf(v(g))*c+Ti,k=h.slice(1).map(({stage:g,from:T},Y)=>{let W=h[Y].stage;return g==="unknown"||W==="unknown"?"":`M${t(T)},${b(W)+l/2}V${b(g)+l/2}`}),S=h.filter(({stage:g})=>g!=="unknown").map(({stage:g,from:T,to:Y})=>{let W=Math.max(cr,t(Y)-t(T)),He=g==="out_of_bed";return _`<rect x=${t(T)} y=${b(g)} width=${W} height=${l}
        rx=${Math.min(4,W/2)} fill=${He?"var(--paper)":as[g]}
        stroke=${He?as.awake:"none"} />`}),C=g=>h.filter(({stage:T})=>T===g).reduce((T,{from:Y,to:W})=>T+(W-Y)*30,0);return{height:d.length*c,gaps:h.filter(({stage:g})=>g==="unknown"),marks:_`
      ${d.map(g=>_`<rect y=${b(g)} width=${e} height=${l} rx="4"
          fill=${as[g]} opacity="0.07" />`)}
      <path d=${k.join("")} stroke="var(--light)" opacity="0.28" />
      ${S}`,labels:d.map(g=>_`<text class="label" y=${b(g)-5}>${i.words.stages[g]}
        <tspan class="value" dx="3">${i.duration(C(g))}</tspan></text>`)}}var Ti,ar,lr,cr,as,Pi=f(()=>{E();Qe();Ti=17,ar=5,lr={least:17,most:26,perWidth:.045},cr=2,as={awake:"var(--awake)",rem:"var(--rem)",light_sleep:"var(--light)",deep_sleep:"var(--deep)",asleep:"var(--light)"}});function mr(n,t,e,s){let{colour:i,span:r,peaks:o,text:a,scale:l=d=>d}=pr[n],c=t.filter(d=>d!=null);if(!c.length)return[];let h=({x:d,width:v,top:b})=>{let k=Math.ceil(t.length*(o?ur:dr)/v),S=ci(t,k,o?ts:ss),C=S.flat().map(([,ve])=>l(ve)),[g,T]=[Math.min(...C),Math.max(...C)],Y=Math.max(r,T-g),W=o?g:(g+T-Y)/2,He=b+cs,Sn=ve=>He-1-(l(ve)-W)/Y*(cs-2);return S.map(ve=>{let ms=ve.map(([En,Tn])=>`${d(En)},${Sn(Tn).toFixed(1)}`).join("L"),An=`V${He}H${d(ve[0][0])}Z`;return _`<path d="M${ms}${An}" fill=${i} opacity="0.1" />
        <path class="curve" d="M${ms}h0" stroke=${i} />`})};return{key:n,height:cs,summary:o?s.words.night.upTo({level:a(ts(c),s)}):`${s.words.night.mean} ${a(e??ss(c),s)}`,at:d=>t[d]==null?"\u2013":a(t[d],s),draw:h}}function Ci(n,t,e,s,i){return t.some(Boolean)?{key:n,height:hs,summary:s,at:o=>i(t[o]??0),draw:({x:o,width:a,top:l})=>{let c=Math.max(1.5,o(1)),h=t.map((d,v)=>d?`M${o(v)},${l}h${c}v${hs}h${-c}Z`:"");return _`<rect y=${l} width=${a} height=${hs} rx="2" fill="var(--well)" />
      <path d=${h.join("")} fill=${e} />`}}:[]}function Ni({summary:n,timeline:t,coughs:e,pauses:s},i){let r=(c,h,d)=>{let v=t.stages.map(()=>0);for(let{start_s:k}of h){let S=Math.floor((k-n.start_s)/30);S in v&&(v[S]+=1)}let b=k=>i.number(k);return Ci(c,v,d,b(h.length),b)},o=c=>mr(c,t[c],n[c],i),a=c=>i.duration(c),l=a(n.snoring_s??0);return[o("heart_bpm"),o("breaths_per_min"),r("pauses",s,"var(--breath)"),Ci("snoring_s",t.snoring_s,"var(--deep)",l,a),r("coughs",e,"var(--heart)"),o("sound_db"),o("light_lx"),o("temperature_c")].flat()}function Oi(n,t){let e=t.top;return{lanes:n.map(i=>{let r=e+ls-5,o=i.draw({...t,top:e+ls});return e+=ls+i.height,{...i,labelY:r,marks:o}}),bottom:e}}var ls,cs,hs,dr,ur,pr,Ri=f(()=>{E();Qe();ls=23,cs=22,hs=9,dr=4,ur=2,pr={heart_bpm:{colour:"var(--heart)",span:12,text:(n,t)=>t.amount(n,t.words.bpm)},breaths_per_min:{colour:"var(--breath)",span:5,text:(n,t)=>t.amount(n,t.words.perMinute,1)},sound_db:{colour:"var(--room)",span:20,peaks:!0,text:(n,t)=>t.amount(n,"dB")},light_lx:{colour:"var(--lamp)",span:3,peaks:!0,scale:n=>Math.log1p(Math.max(0,n)),text:(n,t)=>t.amount(n,"lx")},temperature_c:{colour:"var(--awake)",span:2,text:(n,t)=>t.temperature(n)}}});var D,gr,fr,$r,vr,Le,Ue,me,I,K,N,ds,Li,Ui,Di,zi,nt,Hi=f(()=>{E();Xe();st();os();Qe();Pi();Ri();D=26,gr=22,fr=62,$r=5,vr=56,nt=class extends B{constructor(){super(...arguments);w(this,N);w(this,Le);w(this,Ue,e=>this.night.summary.start_s+e*30);w(this,me,e=>(e-this.night.summary.start_s)/30);w(this,I,e=>Math.round(10*this.width*e/this.slots)/10);w(this,K,({onset_s:e})=>Math.min(this.slots-1,Math.floor(u(this,me).call(this,e))))}get slots(){return this.night.timeline.stages.length}showWaking(e){this.moveTo(u(this,K).call(this,e))}leap(e,s){let i=this.night.awakenings.map(u(this,K));return s>0?i.find(r=>r>e)??this.slots:i.findLast(r=>r<e)??0}slotAt(e,s){let i=s<2*D?D/2:$r,r=l=>Math.abs(u(this,I).call(this,l)-e),o=this.night.awakenings.map(u(this,K)),[a]=o.sort((l,c)=>r(l)-r(c));return r(a)<=i?a:super.slotAt(e)}describe(e){let{lanes:s}=this.locale.words,i=u(this,Le).lanes.map(r=>`${s[r.key]} ${r.at(e)}`);return[...$(this,N,ds).call(this,e),...i].join(", ")}willUpdate(e){e.has("night")&&(this.cursor=void 0);let s=["night","width","locale"].some(i=>e.has(i));this.width&&s&&M(this,Le,$(this,N,Li).call(this))}draw(){let{lanes:e,pins:s,under:i,over:r,top:o,bottom:a}=u(this,Le),{cursor:l,width:c}=this,{words:h}=this.locale,d=l!==void 0,[v,...b]=d?$(this,N,ds).call(this,l):[];return p`<p class="readout quiet">
        ${d?p`<b>${v}</b> · ${b.join(" \xB7 ")}`:h.chartHint}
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
          ${i}
          ${d?_`<path d="M${u(this,I).call(this,l+.5)},${o}V${a}" stroke="var(--text)" />`:m}
          ${r}
          ${e.map(({key:k,labelY:S,summary:C,at:g})=>_`
              <text class="label" y=${S}>${h.lanes[k]}
                <tspan class="value" dx="3">${d?g(l):C}</tspan>
              </text>`)}
        </svg>
        ${s.map(k=>$(this,N,zi).call(this,k))}
      </div>`}};Le=new WeakMap,Ue=new WeakMap,me=new WeakMap,I=new WeakMap,K=new WeakMap,N=new WeakSet,ds=function(e){let{words:s}=this.locale,i=this.night.awakenings.findLast(a=>u(this,K).call(this,a)===e||u(this,K).call(this,a)<e&&e<Math.floor(u(this,me).call(this,a.end_s))),r=s.stages[Ze(this.night.timeline.stages[e])],o=i&&u(this,K).call(this,i)===e;return[this.locale.time(o?i.onset_s:u(this,Ue).call(this,e)),o?s.night.woke:r,...i?[Oe(i.causes[0],s)]:[]]},Li=function(){let{night:e,locale:s,width:i}=this,r={x:u(this,I),width:i,locale:s},o=e.awakenings.some(g=>g.causes.length||!g.last)?D+4:0,a=Mi(e.timeline.stages,{...r,top:o}),l=o+a.height,{lanes:c,bottom:h}=Oi(Ni(e,s),{...r,top:l+gr}),d=g=>u(this,I).call(this,u(this,me).call(this,g.onset_s)),v=e.awakenings.filter(({causes:g})=>g.length),b=hi(v,d,D+2).map(g=>({x:d(g[0]),cause:g[0].causes[0],count:g.length})),k=e.awakenings.filter(g=>!g.causes.length&&!g.last),S=_`
      ${a.gaps.map(g=>$(this,N,Ui).call(this,g,o,l,h))}
      ${b.map(({x:g})=>_`<path class="thread" d="M${g},${D}V${h}" />`)}
      ${k.map(g=>_`<circle class="unexplained" cx=${d(g)} cy=${D/2} r="3" />`)}
      ${a.marks}${c.map(({marks:g})=>g)}`,C=_`${a.labels}${$(this,N,Di).call(this,l)}`;return{lanes:c,pins:b,under:S,over:C,top:o,bottom:h}},Ui=function({from:e,to:s},i,r,o){let[a,l]=[u(this,I).call(this,e),u(this,I).call(this,s)],c=_`<text class="label" x=${(a+l)/2} y=${(i+r)/2+11}
      text-anchor="middle">${this.locale.words.stages.unknown}</text>`;return _`<rect class="gap" x=${a} y=${i} width=${l-a}
        height=${o-i} fill="url(#hatch)" />
      ${l-a>vr?c:m}`},Di=function(e){let s=this.width/fr;return di(u(this,Ue).call(this,0),u(this,Ue).call(this,this.slots),s,this.locale).map(({timeS:i,label:r})=>{let o=u(this,I).call(this,u(this,me).call(this,i)),a=o<12?"start":o>this.width-12?"end":"middle";return _`<path d="M${o},${e-2}v4" stroke="var(--quiet)" />
          <text class="label" x=${o} y=${e+15} text-anchor=${a}>${r}</text>`})},zi=function({x:e,cause:s,count:i}){let r=Math.min(this.width-D/4,Math.max(D/4,e));return p`<span
      class="pin bubble"
      style=${V({left:`${r-D/2}px`})}
    >
      <ha-icon icon=${Ne(s)}></ha-icon>
      ${i>1?p`<small>${i}</small>`:m}
    </span>`},x(nt,"properties",{night:{}}),x(nt,"styles",[B.styles,y`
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
    `]);customElements.define("sleep-radar-night-chart",nt)});function br(n){let t=new Map;for(let[e]of n.map(({causes:s})=>s)){if(!e)continue;let s=[e.source,e.name||[e.kind,e.action]].join();t.set(s,[e,(t.get(s)?.[1]??0)+1])}return[...t.values()].sort((e,s)=>s[1]-e[1])[0]??[]}function Ii({summary:n,awakenings:t},e,s){let i=t.filter(({last:l})=>e||!l),[r,o]=br(i);return r?tt(s.night.wokeYou({cause:Lt(r,s),count:o})):i.length?s.night.wokeUnexplained({count:i.length}):!e&&n.gap_s<Bi?s.night.sleptThrough:s.night.noWakingSeen}function Wi({summary:n},t,e){let{night:s}=e.words,i=[];if(n.gap_s>=Bi){let r=e.percent(n.coverage);i.push(s.gap({duration:e.duration(n.gap_s),covered:r}))}else if(t!=null){let r=n.total_sleep_s-t,o=e.duration(Math.abs(r)),a=Math.abs(r)<wr;i.push(a?s.usual:r>0?s.more({duration:o}):s.less({duration:o}))}return e.isAway(n.start_s)&&i.push(s.homeTime({zone:e.zone})),i}function yr(n,t){return n.kind==="cough"?t.causes.sound_cough:Lt(n,t)}function qi(n,t,e){let{words:s}=e,[i,...r]=n.causes,o=a=>Lt(a,s);return[i&&Ut(i,e),n.last&&!t?s.night.endOfSleep:s.night.awakeFor({duration:e.duration(n.end_s-n.onset_s)}),n.left_bed&&!n.last&&s.night.leftBed,i?.via&&s.night.via({cause:yr(i.via,s)}),r.length&&s.night.alsoPossible({causes:r.map(o).join(", ")})].filter(Boolean)}var wr,Bi,ji=f(()=>{st();wr=900,Bi=300});function Gi(n,t){return p`<div
    class="score"
    role="img"
    aria-label=${t.night.scoreOf({score:n})}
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
        stroke-dasharray="${n} 100"
      />
    </svg>
    <b>${n}</b>
    <span class="quiet">${t.night.score}</span>
  </div>`}var Vi,Fi=f(()=>{E();Vi=y`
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
`});var Ki,_r,ge,L,Yi,Xi,Zi,Qi,Ji,rt,en=f(()=>{E();st();Ae();Ke();de();Ye();Hi();ji();Fi();Ki=4,_r=6e4,rt=class extends P{constructor(){super();w(this,L);w(this,ge,new J(this));this.every(_r,()=>u(this,ge).retry())}willUpdate(){let e=this.command("night",{start_s:this.startS});u(this,ge).load(this.connection,e,this.sleeper.revision)}render(){let{words:e}=this.locale,{value:s,error:i}=u(this,ge);return i?z(e,i,()=>u(this,ge).retry()):s?s.night?p`<div class="stack spread">
      <div class="stack">
        <div class="lead">${$(this,L,Yi).call(this,s)}${$(this,L,Xi).call(this,s)}</div>
        ${$(this,L,Zi).call(this,s)}
      </div>
      <sleep-radar-night-chart
        .night=${s.night}
        .locale=${this.locale}
        .label=${e.night.chart}
      ></sleep-radar-night-chart>
      ${$(this,L,Qi).call(this,s)}
    </div>`:U("mdi:weather-night",e.notices.noNights):H(e)}};ge=new WeakMap,L=new WeakSet,Yi=function({night:{summary:e},title:s,previous_s:i,next_s:r}){let{night:o}=this.locale.words,a=(l,c,h)=>p`<button
        aria-label=${h}
        aria-disabled=${l==null}
        @click=${()=>this.startS=l??this.startS}
      >
        <ha-icon icon="mdi:chevron-${c}"></ha-icon>
      </button>`;return p`<nav>
      <p class="quiet">
        <b>${o.titles[s]}</b> ·
        ${this.locale.dayRange(e.start_s,e.end_s)}
      </p>
      ${a(i,"left",o.previous)}
      ${a(r,"right",o.next)}
    </nav>`},Xi=function({night:e,title:s,usual_sleep_s:i}){let{locale:r}=this,{words:o}=r,{total_sleep_s:a,score:l}=e.summary,c=s==="in_progress";return p`<div class="headline" aria-live="polite">
      <div class="lead">
        <h2>
          <strong
            >${o.night.asleep({duration:r.duration(a)})}</strong
          >
          ${Ii(e,c,o)}
        </h2>
        <p class="quiet">${Wi(e,i,r).join(" ")}</p>
      </div>
      ${l==null||c?m:Gi(l,o)}
    </div>`},Zi=function({night:{summary:e,awakenings:s},title:i}){let{locale:r}=this,o=r.words.figures,a=i==="in_progress",l=a?s.length:e.awakenings;return Te([[o.fellAsleep,r.time(e.fell_asleep_s)],[o.woke,a?"\u2013":r.time(e.woke_s)],[o.inBed,r.duration(e.time_in_bed_s)],[o.latency,r.duration(e.latency_s)],[o.wakings,r.number(l)],[o.efficiency,r.percent(e.efficiency)]])},Qi=function({night:e,title:s}){let i=s==="in_progress",r=e.awakenings.filter(c=>i||!c.last||c.causes.length);if(!r.length)return m;let{words:o}=this.locale,a=r.length>Ki+1,l=[...r].sort((c,h)=>!c.causes.length-!h.causes.length).slice(0,a&&!this.unfolded?Ki:void 0).sort((c,h)=>c.onset_s-h.onset_s);return p`<section>
      <h3>${o.night.whatWokeYou}</h3>
      <ul>
        ${l.map(c=>$(this,L,Ji).call(this,c,i))}
      </ul>
      ${a?p`<button
              class="more quiet"
              aria-expanded=${!!this.unfolded}
              @click=${()=>this.unfolded=!this.unfolded}
            >
              ${this.unfolded?o.showFewer:o.showAll({count:r.length})}
            </button>`:m}
    </section>`},Ji=function(e,s){let{locale:i}=this,[r]=e.causes,o=()=>this.renderRoot.querySelector("sleep-radar-night-chart"),a=qi(e,s,i).join(" \xB7 ");return p`<li>
      <button class="waking" @click=${()=>o().showWaking(e)}>
        <span class="bubble ${r?"":"plain"}">
          <ha-icon icon=${Ne(r)}></ha-icon>
        </span>
        <span class="cause">
          ${Oe(r,i.words)}
          <span class="quiet">${tt(a)}</span>
        </span>
        <time class="quiet">${i.time(e.onset_s)}</time>
      </button>
    </li>`},x(rt,"properties",{startS:{state:!0},unfolded:{state:!0}}),x(rt,"styles",[P.styles,Vi,y`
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
    `]);customElements.define("sleep-radar-night",rt)});var xr,tn,sn=f(()=>{G();xt();xr={},tn=be(class extends X{constructor(){super(...arguments),this.ot=xr}render(n,t){return t()}update(n,[t,e]){if(Array.isArray(t)){if(Array.isArray(this.ot)&&this.ot.length===t.length&&t.every((s,i)=>s===this.ot[i]))return O}else if(this.ot===t)return O;return this.ot=Array.isArray(t)?Array.from(t):t,this.render(t,e)}})});var nn=f(()=>{sn()});function rn({nights:n,trends:t,now_s:e},s){let i=({woke_s:c})=>Math.round((s.wall(c)-t.wake_time_of_day_s)/Rt),r=Math.floor(s.wall(e)/Rt),o=Math.max(r,...n.map(i)),a=Math.min(o-ot+1,...n.map(i)),l=Array.from({length:o-a+1},(c,h)=>({midnightS:(a+h)*Rt,sleeps:[],sleepS:null,coughs:null}));for(let c of n){let h=l[i(c)-a],d=v=>s.wall(v)-h.midnightS;h.sleeps.push({bedS:d(c.start_s),asleepS:d(c.fell_asleep_s),wokeS:d(c.woke_s)}),h.sleepS+=c.total_sleep_s,c.coughs!=null&&(h.coughs+=c.coughs)}return l}var ot,us=f(()=>{is();ot=7});var De,kr,on,Sr,an,Ar,Er,Tr,A,lt,ze,Dt,ct,ln,cn,hn,at,dn=f(()=>{E();Xe();os();us();De=3600,kr=44,on=124,Sr=64,an=32,Ar=20,Er=16,Tr=58,at=class extends B{constructor(){super(...arguments);w(this,A);x(this,"inset",42);w(this,ze,e=>this.inset+(e+.5)*u(this,A,lt))}get slots(){return this.days.length}willUpdate(e){e.has("days")&&(this.cursor=void 0)}describe(e){let{locale:s}=this,{words:i}=s,{midnightS:r,sleeps:o,sleepS:a,coughs:l}=this.days[e];return[`${s.weekday(r)} ${s.date(r)}`,...o.map(c=>`${s.clock(c.asleepS)} \u2013 ${s.clock(c.wokeS)}`),a==null?i.stages.unknown:s.duration(a),...l?[i.trends.coughs({count:l})]:[]].join(" \xB7 ")}draw(){let{locale:e,cursor:s,width:i}=this,{trends:r,chartHint:o}=e.words,a=-16,l=(S,C,g)=>{let T=a+kr;return a=T+C,_`<text class="value" y=${T-14}>${S}</text>${g(T,C)}`},c=(S,C)=>(g,T)=>$(this,A,cn).call(this,g,T,S,C),h={step:2*De,colour:"var(--deep)",label:S=>e.duration(S)},d={step:5,colour:"var(--heart)",label:S=>e.number(S)},v=[l(r.timing,on,S=>$(this,A,ln).call(this,S)),l(r.duration,Sr,c("sleepS",h)),this.days.some(S=>S.coughs)?l(e.words.lanes.coughs,an,c("coughs",d)):m],b=a+Ar,k=s!==void 0;return p`<p class="readout quiet">
        ${k?p`<b>${this.describe(s)}</b>`:o}
      </p>
      <div class="canvas" style=${V({height:`${b}px`})}>
        <svg width=${i} height=${b} aria-hidden="true">
          ${k?_`<rect class="cursor" x=${u(this,ze).call(this,s-.5)} y="18"
                width=${u(this,A,lt)} height=${a-14} rx="4" />`:m}
          ${v}${$(this,A,hn).call(this,b-2)}
        </svg>
      </div>`}};A=new WeakSet,lt=function(){return(this.width-this.inset)/this.slots},ze=new WeakMap,Dt=function(e,s,i,r,o=1){let a=Math.min(Er,.62*u(this,A,lt));return _`<rect x=${u(this,ze).call(this,e)-a/2} y=${s} width=${a}
      height=${Math.max(0,i-s)} rx=${Math.min(5,a/2)} fill=${r}
      opacity=${o} />`},ct=function(e,s){return _`<path class="rule" d="M${this.inset},${e}H${this.width}" />
      <text y=${e+4}>${s}</text>`},ln=function(e){let s=this.days.flatMap(c=>c.sleeps),i=Math.floor(Math.min(...s.map(c=>c.bedS))/De),r=Math.ceil(Math.max(...s.map(c=>c.wokeS))/De),o=c=>e+on*(c/De-i)/(r-i),a=Math.ceil((r-i)/5),l=Array.from({length:r-i+1},(c,h)=>i+h);return _`
      ${l.filter(c=>c%a===0).map(c=>$(this,A,ct).call(this,o(c*De),this.locale.hour(c*De)))}
      ${this.days.map(({sleeps:c},h)=>c.map(({bedS:d,asleepS:v,wokeS:b})=>[$(this,A,Dt).call(this,h,o(d),o(b),"var(--light)",.25),$(this,A,Dt).call(this,h,o(v),o(b),"var(--light)")]))}`},cn=function(e,s,i,{step:r,colour:o,label:a}){let l=Math.max(...this.days.map(d=>d[i])),c=Math.max(1,Math.ceil(l/r))*r,h=e+s;return _`${$(this,A,ct).call(this,e,a(c))}${$(this,A,ct).call(this,h,"0")}
      ${s>an?$(this,A,ct).call(this,e+s/2,a(c/2)):m}
      ${this.days.map((d,v)=>{let b=Math.max(2,s*d[i]/c);return d[i]==null?m:$(this,A,Dt).call(this,v,h-b,h,o)})}`},hn=function(e){let{locale:s,days:i}=this,r=i.length<=ot+1,o=r?1:ot*Math.ceil(Tr/u(this,A,lt)/ot);return i.map(({midnightS:a},l)=>{if((i.length-1-l)%o)return m;let c=Math.min(u(this,ze).call(this,l),this.width-(r?0:18)),h=r?s.weekday(a):s.date(a);return _`<text x=${c} y=${e} text-anchor="middle">${h}</text>`})},x(at,"properties",{days:{}}),x(at,"styles",[B.styles,y`
      .cursor {
        fill: var(--rule);
      }
    `]);customElements.define("sleep-radar-trends-chart",at)});function Pr({occurrences:n,wakings:t,expected:e},s){let i=r=>V({width:`${100*r/n}%`});return p`<div class="evidence quiet" aria-hidden="true">
    ${s.woke}<span><i style=${i(t)}></i></span> ${s.byChance}
    <span><i class="chance" style=${i(e)}></i></span>
  </div>`}function Cr(n,t){let{trends:e,advice:s}=t.words,{passes:i,occurrences:r,wakings:o,expected:a}=n,l=a<.5?e.underOne:t.number(a);return p`<li>
    <span class="bubble ${i?"":"plain"}">
      <ha-icon icon=${Ne(n)}></ha-icon>
    </span>
    <div class="lead">
      <p class="title">
        <span>
          ${Oe(n,t.words)}
          <span class="quiet">${Ut(n,t)}</span>
        </span>
        <span class="verdict ${i?"":"quiet"}">
          ${i?e.proven:e.unproven}
        </span>
      </p>
      <p class="quiet">${e.evidence({occurrences:r,wakings:o,chance:l})}</p>
      ${i?p`${Pr(n,e)}
              <p>${s[n.advice]??s.other}</p>`:m}
    </div>
  </li>`}function un(n,t){let{trends:e}=t.words,s=n.filter(({passes:r})=>r),i=n.filter(({passes:r})=>!r).slice(0,Mr);return p`<section class="disturbers">
    <h3>${e.disturbers}</h3>
    ${s.length?m:p`<p class="quiet">${e.noDisturber}</p>`}
    <ul>
      ${[...s,...i].map(r=>Cr(r,t))}
    </ul>
  </section>`}var Mr,pn,mn=f(()=>{E();Xe();st();Mr=3;pn=y`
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
`});var Nr,Or,Rr,fe,te,gn,fn,$n,ht,vn=f(()=>{E();nn();Ae();Mt();Ke();de();Ye();dn();us();mn();Nr=[7,30,90],Or=1800,Rr=3600,ht=class extends P{constructor(){super();w(this,te);w(this,fe,new J(this));this.days=30}willUpdate(){let e=this.command("trends",{days:this.days});u(this,fe).load(this.connection,e,this.sleeper.revision)}render(){let{locale:e}=this,{words:s}=e,{value:i}=u(this,fe),r=i?.nights.length?i.trends:void 0;return p`<div class="stack ${r?"spread":""}">
      <div class="stack top">
        ${Fe({name:"span",label:s.trends.span,options:Nr.map(o=>[o,s.trends.nights({count:o})]),selected:this.days,onSelect:o=>this.days=o})}
        ${r?$(this,te,fn).call(this,r):$(this,te,gn).call(this)}
      </div>
      ${r?p`<sleep-radar-trends-chart
                .days=${tn([i,e],()=>rn(i,e))}
                .locale=${e}
                .label=${s.trends.chart}
              ></sleep-radar-trends-chart>
              <div class="stack">
                ${un(r.disturbers,e)}${$(this,te,$n).call(this,r.coughs)}
              </div>`:m}
    </div>`}};fe=new WeakMap,te=new WeakSet,gn=function(){let{words:e}=this.locale,{value:s,error:i}=u(this,fe);return i?z(e,i,()=>u(this,fe).retry()):s?U("mdi:chart-bar",e.notices.noTrends):H(e)},fn=function(e){let{locale:s}=this,{trends:i,figures:r}=s.words,o=e.irregularity_s,a=o<=Or?"regular":o<=Rr?"fair":"loose";return p`<div class="lead">
        <h2>
          <strong
            >${i.average({duration:s.duration(e.total_sleep_s)})}</strong
          >
          ${o==null?m:i.rhythm[a]}
        </h2>
        <p class="quiet">
          ${i.basis({count:e.nights})}
          ${i.sleepTrend[e.total_sleep_trend]}
        </p>
      </div>
      ${Te([[r.bedtime,s.clock(e.bedtime_of_day_s)],[r.woke,s.clock(e.wake_time_of_day_s)],[r.regularity,es(o,l=>`\xB1${s.duration(l)}`)],[s.words.night.score,es(e.score,l=>s.number(l))],[r.wakings,s.number(e.awakenings,1)],[r.efficiency,s.percent(e.efficiency)]])}`},$n=function({per_night:e,count:s,advice:i}){if(!e)return m;let{locale:r}=this,{words:o}=r;return p`<section>
      <h3>${o.lanes.coughs}</h3>
      <p>
        ${o.trends.coughsPerNight({number:r.number(e,1)})}
        ${o.trends.coughTrend[s]}
        ${i.map(a=>o.advice[a]).join(" ")}
      </p>
    </section>`},x(ht,"properties",{days:{state:!0}}),x(ht,"styles",[P.styles,pn,y`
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
    `]);customElements.define("sleep-radar-trends",ht)});var wn,dt,ut,se,bn,yn,_n,$e,xn=f(()=>{E();Xt();Vs();Zs();Ae();ai();xi();is();en();Mt();de();Et();vn();wn={night:Ve`sleep-radar-night`,trends:Ve`sleep-radar-trends`,live:Ve`sleep-radar-live`,health:Ve`sleep-radar-health`},$e=class extends R{constructor(){super(...arguments);w(this,se);w(this,dt);w(this,ut,new Se(this,({sleepers:e})=>{this.sleepers=e}))}static getStubConfig(){return{}}setConfig(e){Jt(e),this.config=e,this.view=e.view??xe[0]}set hass(e){let{locale:s,config:i}=u(this,dt)??{};(e.locale!==s||e.config!==i)&&(this.locale=new Ot(e)),M(this,dt,e),this.connection=e.connection,this.toggleAttribute("dark",!!e.themes.darkMode)}getCardSize(){return 16}getGridOptions(){return{columns:12,min_columns:12}}willUpdate(){this.connection&&u(this,ut).follow(this.connection,{type:"sleep_radar/sleepers"})}render(){return!this.config||!this.locale?m:p`<ha-card><div class="stack">${$(this,se,bn).call(this)}</div></ha-card>`}};dt=new WeakMap,ut=new WeakMap,se=new WeakSet,bn=function(){let{words:e}=this.locale,{error:s}=u(this,ut);if(!this.sleepers)return s?z(e,s):H(e);let i=this.config.sleeper,r=this.sleepers.filter(({id:c})=>!i||c===i);if(!r.length){let c=i?e.notices.sleeperGone:e.notices.noBed;return U("mdi:bed-outline",c)}let o=r.find(({id:c})=>c===this.sleeperId)??r[0],a=xe.filter(c=>c!=="health"||o.has_health),l=a.includes(this.view)?this.view:a[0];return p`<header>
        ${$(this,se,yn).call(this,r,o)}
        ${Fe({name:"view",label:e.editor.labels.view,options:a.map(c=>[c,e.views[c]]),selected:l,onSelect:c=>this.view=c})}
      </header>
      ${kt(o.id,js`<${wn[l]}
          .connection=${this.connection}
          .locale=${this.locale}
          .sleeper=${o}
        ></${wn[l]}>`)}`},yn=function(e,s){let i=l=>e.filter(c=>c.name===l).length>1,r=({name:l,bed:c})=>i(l)?`${l} \xB7 ${c}`:l,o=Fe({name:"sleeper",label:this.locale.words.editor.labels.sleeper,options:e.map(l=>[l.id,r(l)]),selected:s.id,onSelect:l=>this.sleeperId=l}),a=p`<span class="name">${s.name}</span>`;return p`<div class="who">
      ${e.length>1?o:a}${$(this,se,_n).call(this,e,s)}
    </div>`},_n=function(e,{bed:s,simulated:i}){let{words:r}=this.locale;return i?p`<span class="simulated" title=${r.simulatedHint}
        >${r.simulated}</span
      >`:e.some(a=>a.bed!==s)?p`<span class="bed quiet">${s}</span>`:m},x($e,"properties",{config:{state:!0},connection:{state:!0},locale:{state:!0},sleepers:{state:!0},sleeperId:{state:!0},view:{state:!0}}),x($e,"getConfigForm",Xs),x($e,"styles",[Qs,Ee,Tt,At,y`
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
    `])});var Ur={};function Lr(n,t){let e=n.entities[t];if(e?.platform!=="sleep_radar")return null;let i=n.devices[e.device_id]?.via_device_id?{sleeper:e.device_id}:{};return{config:{type:`custom:${ps}`,...i}}}var ps,kn=f(()=>{xn();St();ps="sleep-radar-card";customElements.define(ps,$e);(window.customCards??=[]).push({type:ps,name:"Sleep Radar",get description(){return _e().editor.description},preview:!0,getEntitySuggestion:Lr})});var Dr=["home-assistant","hc-main"];Promise.race(Dr.map(n=>customElements.whenDefined(n))).then(()=>{customElements.get("sleep-radar-card")||Promise.resolve().then(()=>(kn(),Ur))});
